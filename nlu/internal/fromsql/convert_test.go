package fromsql

import (
	"database/sql"
	"errors"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/denote-db/denote/nlu/internal/corpus"
)

const orchard = `
	CREATE TABLE farm(id INTEGER PRIMARY KEY, name TEXT, valley TEXT, acres INTEGER, organic TEXT);
	CREATE TABLE tree(id INTEGER PRIMARY KEY, farm INTEGER REFERENCES farm, fruit TEXT, height TEXT, planted TEXT);
	CREATE TABLE hive(id INTEGER PRIMARY KEY, farm INTEGER REFERENCES farm, bees INTEGER);
	INSERT INTO farm VALUES (1,'Elm','North',40,'Y'), (2,'Oak','North',25,'N'), (3,'Ash','South',70,'Y'), (4,'Yew',NULL,10,'N');
	INSERT INTO tree VALUES (1,1,'plum','4','3/14/2001'), (2,1,'pear','6','8/20/2003'), (3,2,'plum','3','8/25/2010'), (4,3,'fig','5','1/30/1999');
	INSERT INTO hive VALUES (1,1,900), (2,1,400), (3,3,650);`

func openOrchard(t *testing.T) *corpus.Source {
	source := &corpus.Source{Name: "orchard", Path: filepath.Join(t.TempDir(), "orchard.sqlite")}
	db, err := sql.Open("sqlite", source.Path)
	if err != nil {
		t.Fatal(err)
	}
	_, err = db.Exec(orchard)
	if err := errors.Join(err, db.Close(), source.Open(t.Context())); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = source.Close() })
	return source
}

func TestStatementsBecomeNaturalQueries(t *testing.T) {
	const joined, ofPlums = " FROM farm AS f JOIN tree AS t ON f.id = t.farm ", "{show:farm join:tree.farm where:tree.fruit = plum}"
	source := openOrchard(t)
	for _, c := range [][2]string{
		{`SELECT * FROM hive`, `show:hive.id show:hive.farm show:hive.bees`},
		{`SELECT name FROM farm WHERE 30 < acres AND name != "Ash";`, `show:farm.name where:farm.acres > 30 where:not(farm.name = 'Ash')`},
		{`SELECT name FROM farm WHERE acres BETWEEN -5 AND '25'`, `show:farm.name where:farm.acres =< 25 where:farm.acres >= -5`},
		{`SELECT name FROM farm WHERE valley IS NULL OR organic = 'Y'`, `show:farm.name where:or(farm.organic = yes, not(farm.valley present ))`},
		{`SELECT name FROM farm WHERE name LIKE 'e%' OR name LIKE '%k' OR name LIKE 'yew'`, `show:farm.name where:or(farm.name = 'Yew', farm.name ends k, farm.name starts e)`},
		{`SELECT planted FROM tree WHERE planted = '8/20/2003' AND height = '6'`, `show:tree.planted where:tree.height = 6 where:tree.planted = '2003-08-20'`},
		{`SELECT id FROM tree WHERE planted LIKE '8/%'`, `show:tree.id where:month(tree.planted) = 8`},

		{`SELECT name FROM farm ORDER BY acres DESC LIMIT 2`, `show:farm.name best:2-farm.acres`},
		{`SELECT name FROM farm ORDER BY acres LIMIT 1 OFFSET 1`, `show:farm.name nth:2+farm.acres`},
		{`SELECT name FROM farm LIMIT 2`, `show:farm.name top:2`},
		{`SELECT name FROM farm WHERE acres = (SELECT max(acres) FROM farm)`, `show:farm.name best:1-farm.acres`},
		{`SELECT name FROM farm WHERE acres > (SELECT avg(acres) FROM farm)`, `show:farm.name where:farm.acres > {show:avg(farm.acres)}`},
		{`SELECT name, max(acres) FROM farm GROUP BY valley`, `show:farm.name show:farm.acres best:1-farm.acres(farm.valley)`},

		{`SELECT count(valley) FROM farm`, `show:count(farm,farm.valley)`},
		{`SELECT count(DISTINCT t.farm)` + joined, `show:count(farm) join:tree.farm`},
		{`SELECT name, count(*) AS n` + joined + `GROUP BY t.farm HAVING n > 1`, `show:farm.name show:count(tree) group:farm join:tree.farm where:count(tree) > 1`},
		{`SELECT fruit FROM tree GROUP BY 1`, `show:tree.fruit distinct`},
		{`SELECT count(*) FROM tree JOIN hive ON tree.farm = hive.farm`, `show:count(tree,hive) join:hive.farm join:tree.farm`},
		{`SELECT count(*) FROM (SELECT fruit FROM tree GROUP BY fruit HAVING count(*) > 1)`, `show:count(tree.fruit) where:tree.fruit = {show:tree.fruit group:tree.fruit where:count(tree) > 1}`},

		{`SELECT fruit FROM tree WHERE farm IN (SELECT id FROM farm WHERE acres > 30)`, `show:tree.fruit join:tree.farm where:farm.acres > 30`},
		{`SELECT name FROM farm WHERE id NOT IN (SELECT farm FROM tree WHERE fruit = 'plum')`, `show:farm.name where:not(farm = ` + ofPlums + `)`},
		{`SELECT name FROM farm EXCEPT SELECT name` + joined + `WHERE fruit = 'plum'`, `show:farm.name where:not(farm = ` + ofPlums + `)`},
		{`SELECT farm FROM hive INTERSECT SELECT farm FROM tree WHERE fruit = 'plum'`, `show:farm.id where:farm = {show:farm join:hive.farm} where:farm = ` + ofPlums},
		{`SELECT fruit FROM tree EXCEPT SELECT fruit FROM tree WHERE id = 1`, `show:tree.fruit where:not(tree.fruit = {show:tree.fruit where:tree.id = 1}) distinct`},
		{`SELECT name FROM farm WHERE acres < 20 UNION SELECT name FROM farm WHERE valley = 'a union'`, `show:farm.name where:or(farm.acres < 20, farm.valley = 'a union')`},
	} {
		statement, want := c[0], c[1]
		q, err := Convert(source.Database, source.Base, statement)
		if err != nil {
			t.Errorf("%s: %v", statement, err)
			continue
		}
		gold, goldErr := source.Gold(corpus.Case{SQL: statement})
		result, err := source.Base.Table(t.Context(), q.Form())
		if err := errors.Join(goldErr, err); err != nil {
			t.Fatal(err)
		}
		if right, _ := gold.Judge(result, q); !right || q.String() != want {
			t.Errorf("%s\n got %s\nwant %s\nrows %v, gold %q", statement, q, want, result.Rows, gold.Rows)
		}
	}
}

func TestStatementsWithNoQuery(t *testing.T) {
	source := openOrchard(t)
	for statement, words := range map[string]string{
		`SELECT FROM WHERE (`:                                         "reading SQL",
		`DROP TABLE farm`:                                             "one SELECT",
		`SELECT name FROM barn`:                                       "no table is called barn",
		`SELECT colour FROM tree`:                                     "no column is called colour",
		`SELECT name FROM farm, tree`:                                 "not expressible: a join with no equality",
		`SELECT name FROM farm JOIN hive ON acres = bees`:             "not expressible: a join along no link",
		`SELECT name FROM farm LEFT JOIN hive ON farm.id = hive.farm`: "not expressible: an outer join",
		`SELECT name FROM farm UNION SELECT fruit FROM tree`:          "not expressible: a union of unrelated",
		`SELECT name FROM farm WHERE name LIKE 'a%b'`:                 "not expressible: the pattern",
		`SELECT name FROM farm WHERE name LIKE 'a_b'`:                 "not expressible: the pattern",
	} {
		if _, err := Convert(source.Database, source.Base, statement); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("%s: got %v, want an error with %q", statement, err, words)
		}
	}
}

func TestProgramLinksNoDevelopmentTool(t *testing.T) {
	const module = "github.com/denote-db/denote/"
	linked, err := exec.CommandContext(t.Context(), "go", "list", "-deps", module+"cmd/denote").Output()
	if err != nil {
		t.Fatal(err)
	}
	for _, tool := range []string{"nlu/internal/fromsql", "nlu/internal/corpus"} {
		if strings.Contains(string(linked), module+tool+"\n") {
			t.Errorf("cmd/denote links %s", tool)
		}
	}
}
