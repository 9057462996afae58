-- A small database with one of everything that connect must read.
CREATE TYPE tier AS ENUM ('bronze', 'silver', 'gold', 'platinum');
CREATE DOMAIN email AS varchar(80);
CREATE TABLE customers (
	id integer PRIMARY KEY, name text NOT NULL, city text, tier tier, active boolean, joined date, contact email,
	crd_lm numeric(30, 10), tags text[], details jsonb, photo bytea, home point
);
COMMENT ON TABLE customers IS 'Who buys from us';
COMMENT ON COLUMN customers.crd_lm IS 'borrowing ceiling';
INSERT INTO customers VALUES
	(1, 'Ann Lee', 'Oslo', 'gold', true, '2021-03-04', 'ann@example.com', 12345678901234567890.0123456789, '{tea,"rum, dark"}',
		'{"colour": "red", "visits": 12, "card": 12345678901234567890123, "address": {"zip": "0150"}}'),
	(2, 'Bo Chen', 'Oslo', 'silver', true, '2022-11-30', NULL, 250.5, '{tea}', '{"colour": "blue", "visits": 3}'),
	(3, 'Cy O''Neil', 'Bergen', 'gold', false, '2020-01-15', NULL, 100, '{}', '{"colour": "red", "visits": 7}'),
	(4, 'Di Diaz', 'Bergen', 'bronze', true, 'infinity', NULL, NULL, NULL, NULL),
	(5, 'Robert''); DROP TABLE customers; --', 'Oslo', 'silver', false, '2023-06-01', NULL, 10, '{coffee}', '{"colour": "blue", "visits": 1}');
CREATE TABLE orders (
	id bigint PRIMARY KEY, customer_id integer NOT NULL REFERENCES customers, reference uuid UNIQUE, amount numeric(12, 2), weight real,
	fee money, placed timestamptz, pickup time, wait interval, "note""; -- /* $1" text
);
INSERT INTO orders VALUES
	(9007199254740993, 1, 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', 19.99, 0.1, 1.5, '2024-01-05 09:30:00.123456+00', '09:30', '1 day 2 hours', 'fragile'),
	(9007199254740992, 1, 'b0eebc99-9c0b-4ef8-bb6d-6bb9bd380a12', 5.01, 2.5, 2, '2024-02-10 18:00:00+00', '17:45', '90 minutes', NULL),
	(9007199254740995, 2, 'c0eebc99-9c0b-4ef8-bb6d-6bb9bd380a13', 100, 'NaN', 0, '2025-03-01 00:00:00+00', NULL, NULL, 'it''s /* fine */');
CREATE TABLE employees (id integer PRIMARY KEY, name text, manager_id integer REFERENCES employees, salary integer, grade text, started text);
INSERT INTO employees VALUES
	(1, 'Eve Park', NULL, 90000, '3', 'March 4, 2019'), (2, 'Fay Wu', 1, 64000, '10', 'July 9, 2020'), (3, 'Gus Roy', 2, 50000, '2', 'May 1, 2021');
CREATE VIEW cities AS SELECT city AS name, count(*) AS residents FROM customers GROUP BY city;
CREATE TABLE visits (day date NOT NULL, page text, seconds integer) PARTITION BY RANGE (day);
CREATE TABLE visits_2024 PARTITION OF visits FOR VALUES FROM ('2024-01-01') TO ('2025-01-01');
CREATE TABLE visits_2025 PARTITION OF visits FOR VALUES FROM ('2025-01-01') TO ('2026-01-01');
INSERT INTO visits VALUES ('2024-05-01', 'home', 10), ('2025-05-01', 'home', 10), ('2025-05-01', 'home', 10), ('2025-06-01', 'cart', 40);
CREATE SCHEMA archive;
CREATE TABLE archive.orders (id integer PRIMARY KEY, amount integer);
