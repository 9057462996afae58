package table

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/denote-db/denote/kb/table"
	"github.com/denote-db/denote/morph"
	"github.com/denote-db/denote/nlu"
)

var (
	someFiles = strings.Split("employees,orders,order_items,products,data,count,student_courses,courses,cities,loans,t,sales 2024", ",")

	someHeaders = strings.Split("id,name,title,first name,last name,employee_id,order_id,product_id,course_id,city,city name,manager,"+
		"total,average,count,number,size,price,quantity,age,pages,hours spent,date,year,born,shipped,type,model,make,address,"+
		"assigned to,is,has,from,tags,%,,e,order,product,employee,code,a b c d e f g h", ",")

	someCells = []func(r *rand.Rand, row int) string{
		func(_ *rand.Rand, row int) string { return fmt.Sprint(row + 1) },
		func(_ *rand.Rand, row int) string { return fmt.Sprintf("Item N%d", row) },
		func(r *rand.Rand, _ int) string { return fmt.Sprintf("Item N%d", r.IntN(4)) },
		func(r *rand.Rand, _ int) string { return fmt.Sprint(r.IntN(5)) },
		func(r *rand.Rand, _ int) string { return fmt.Sprint(1990 + r.IntN(9)) },
		func(r *rand.Rand, _ int) string { return fmt.Sprintf("2021-03-%02d", 1+r.IntN(9)) },
		func(_ *rand.Rand, row int) string { return []string{"Bye", "2021-03-04"}[min(row, 1)] },
		func(r *rand.Rand, _ int) string { return []string{"yes", "no"}[r.IntN(2)] },
		func(r *rand.Rand, _ int) string { return []string{"red|blue", "red", "blue|green"}[r.IntN(3)] },
	}
)

// randomTables puts common headers over cells of any sort, in files that may or may not link.
func randomTables(r *rand.Rand) (namesAndTexts []string) {
	for _, file := range r.Perm(len(someFiles))[:1+r.IntN(3)] {
		lines := make([][]string, 2+r.IntN(8))
		for range 1 + r.IntN(6) {
			cell, gaps := someCells[r.IntN(len(someCells))], r.IntN(4) == 0
			lines[0] = append(lines[0], someHeaders[r.IntN(len(someHeaders))])
			for row := range lines[1:] {
				if lines[row+1] = append(lines[row+1], cell(r, row)); gaps && r.IntN(3) == 0 {
					lines[row+1][len(lines[0])-1] = ""
				}
			}
		}
		text := ""
		for _, cells := range lines {
			text += strings.Join(cells, ",") + "\n"
		}
		namesAndTexts = append(namesAndTexts, someFiles[file]+".csv", text)
	}
	return namesAndTexts
}

func TestAnyTablesGiveADomainThatTheParserAccepts(t *testing.T) {
	for seed := range uint64(60) {
		tables := randomTables(rand.New(rand.NewPCG(seed, 0)))
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			defer func() {
				if t.Failed() {
					t.Log(strings.Join(tables, "\n"))
				}
			}()
			r := Request{Files: sources(tables...)}
			if _, err := table.Derive(t.Context(), r); err != nil {
				t.Skip(err)
			}
			l := load(t, r)
			model := must(nlu.Train(t.Context(), nlu.World{Facts: l.base, Types: l.types, Morphology: morph.Builtin()}, nil, nil, nlu.Options{}))(t)
			for _, entry := range l.entries(t) {
				if err := model.CheckEntry(entry); err != nil {
					t.Errorf("%s: %v", entry.Term(), err)
				}
			}
			examples := l.examples(t)
			for _, example := range examples[:min(len(examples), 50)] {
				if err := model.CheckExample(example); err != nil {
					t.Errorf("%s: %v", example.Term(), err)
				}
				must(l.base.Query(t.Context(), example.Form))(t)
			}
		})
	}
}
