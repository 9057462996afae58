-- A shop with :rows orders.
CREATE TYPE status AS ENUM ('new', 'paid', 'shipped', 'returned');
CREATE TABLE customers AS
SELECT i AS id, initcap(translate(substr(md5(i::text), 1, 6) || ' ' || substr(md5(i::text), 7, 7), '0123456789', 'ghiklmnopr')) AS name,
	(ARRAY['Oslo', 'Bergen', 'Paris', 'Lyon', 'Rome', 'Milan', 'Porto'])[1 + i % 7] AS city
FROM generate_series(1, :rows / 50) AS i;
CREATE TABLE orders AS
SELECT i AS id, (1 + i * 7919::bigint % (:rows / 50))::integer AS customer_id, (ARRAY['North', 'South', 'East', 'West', 'Centre'])[1 + i % 5] AS region,
	(enum_range(NULL::status))[1 + i % 4] AS status, ((i * 104729::bigint % 9999991) / 100.0)::numeric(12, 2) AS amount,
	1 + i % 9 AS quantity, date '2020-01-01' + (i * 1826::bigint / :rows)::integer AS placed
FROM generate_series(1, :rows) AS i;
ALTER TABLE customers ADD PRIMARY KEY (id);
ALTER TABLE orders ADD PRIMARY KEY (id), ADD FOREIGN KEY (customer_id) REFERENCES customers NOT VALID;
CREATE INDEX ON customers (name);
CREATE INDEX ON orders (customer_id);
CREATE INDEX ON orders (placed);
