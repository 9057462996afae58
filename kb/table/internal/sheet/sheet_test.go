package sheet

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/denote-db/denote/kb/table/internal/cell"
)

// read returns the header and the rows as "a|b / 1|2", with an error in the place of its row.
func read(t *testing.T, text string, format Format) string {
	s, err := Open(func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil }, format)
	if err != nil {
		return err.Error()
	}
	rows := []string{strings.Join(s.Header, "|")}
	for row, err := range s.Rows(t.Context()) {
		switch {
		case err != nil:
			rows = append(rows, err.Error())
		case row.Aside:
			rows = append(rows, fmt.Sprint("aside ", row.Line))
		default:
			rows = append(rows, strings.Join(row.Cells, "|"))
		}
	}
	return strings.Join(rows, " / ")
}

func TestLayouts(t *testing.T) {
	const plain = "name|city|n / Ann|Oslo|1 / Bo||2"
	for _, c := range []struct{ text, want string }{
		{"name,city,n\nAnn,Oslo,1\nBo,,2", plain},
		{"name\tcity\tn\rAnn\tOslo\t1\rBo\t\t2\r", plain},
		{"sep=;\nname;city;n\nAnn;Oslo;1\nBo;;2\n", plain},
		{"Staff, as of today\n\nname,city,n\nAnn,Oslo,1\n,,\nBo,,2\n\n", plain},
		{"Staff,,\nExported,2024-01-05,\nname,city,n\nAnn,Oslo,1\nBo,,2\n", plain},
		{"name, city, n\n\"Ann\", \"Oslo\" ,1\nBo,,2,,\n", plain},
		{"name,city,n\n,,kg\nAnn,Oslo,1\nBo,,2\n", plain},
		{"name,city,n\nAnn,Oslo,1\nBo,,2\nTotal,,3\n\nSource: the payroll\n", plain + " / aside 4 / aside 6"},
		{"name,n\nTotal,1\nShell,2\n", "name|n / Total|1 / Shell|2"},
		{"name;n\nAnn;1,5\nBo;2,5\n", "name|n / Ann|1,5 / Bo|2,5"},
		{"name,tags\nAnn,a;b\nBo,c;d\n", "name|tags / Ann|a;b / Bo|c;d"},
		{"country,2019,2020\nPeru,1,2\n", "country|2019|2020 / Peru|1|2"},
		{"name\nAnn\nBo\n", "name / Ann / Bo"},
		{"name,size\n5\" nail,1\n\"Weird Al\" Y,2\n\"a,\n\"\"b\"\"\",3\n", `name|size / 5" nail|1 / "Weird Al" Y|2 / a, "b"|3`},
		{"a,b,c\nx,y,1\nx,y\nx,y,1,2\nx,y,3\n", `a|b|c / x|y|1 / line 3: the header has 3 columns and this row 2 / ` +
			`line 4: the header has 3 columns and this row 4; a cell that holds "," needs quotes / x|y|3`},
		{"a,b\nx,y\nx,\"y\nx,z\n", "a|b / x|y / line 3: a quote opens here and is not closed"},
		{"a,b\nx,y\nx," + strings.Repeat("y", MaxRowBytes), "a|b / x|y / line 3: the line is longer than 1048576 bytes"},
		{"Ann,Oslo,1\nBo,Rome,2\n", "|| / Ann|Oslo|1 / Bo|Rome|2"},
		{"\n\n", "the file is empty"},
		{"Ann,Oslo,Gold\nBo,Rome,Tin\nCy,Oslo,Gold\n", "|| / Ann|Oslo|Gold / Bo|Rome|Tin / Cy|Oslo|Gold"},
		{"size,1.5,2.5\nS,x,o\nM,o,o\n", "size|1.5|2.5 / S|x|o / M|o|o"},
		{"name,n\nAnn,1 (2)\nBo,2\nCareer total,3 (2)\n", "name|n / Ann|1 (2) / Bo|2 / aside 4"},
		{`a,b` + "\n" + `"x \"y\", z",1` + "\n" + `"C:\",2` + "\n" + `p\,q,3`, `a|b / x "y", z|1 / C:\|2 / p,q|3`},
		{"a,b,n\nx,\"3 in,1\ny,1 in,2\nz,12\",3\n", `a|b|n / x|"3 in|1 / y|1 in|2 / z|12"|3`},
		{"a,b,n\nx,\"one, two\nthree, four\",3\n", "a|b|n / x|one, two three, four|3"},
	} {
		if got := read(t, c.text, Format{}); got != c.want {
			t.Errorf("%.80q reads as\n%.200s\nwant\n%s", c.text, got, c.want)
		}
	}
	if got := read(t, "x:y:z\nname:city:n\nAnn:Oslo:1\nBo::2\n", Format{Delimiter: ":", HeaderLine: 2}); got != plain {
		t.Errorf("with a format, got %s", got)
	}
}

func TestSplitterReadsWhatEncodingCSVWrites(t *testing.T) {
	text := rapid.StringOfN(rapid.RuneFrom([]rune("ab ,;\"\n\té")), 0, 6, -1)
	rapid.Check(t, func(t *rapid.T) {
		records := rapid.SliceOfN(rapid.SliceOfN(text, 2, 4), 1, 5).Draw(t, "records")
		var file bytes.Buffer
		w := csv.NewWriter(&file)
		w.Comma = rapid.SampledFrom([]rune(",;\t")).Draw(t, "delimiter")
		if err := w.WriteAll(records); err != nil {
			t.Fatal(err)
		}
		s := newSplitter(&file, Format{Delimiter: string(w.Comma)})
		for _, record := range records {
			row, err := s.next()
			if err != nil || !slices.EqualFunc(row.Cells, record, func(got, want string) bool { return got == cell.Clean(want) }) {
				t.Fatalf("read %q, %v; want %q", row.Cells, err, record)
			}
		}
	})
}

func TestShortCutForPlainLinesChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		line := rapid.StringOfN(rapid.RuneFrom([]rune("aa11,,; '=$\t")), 0, 10, -1).Draw(t, "line")
		s := newSplitter(nil, Format{Delimiter: rapid.SampledFrom([]string{",", "\t", " "}).Draw(t, "delimiter")})
		got, plain := s.splitPlain(line)
		got = slices.Clone(got)
		if want, err := s.split(line); plain && (err != nil || !slices.Equal(got, want.Cells)) {
			t.Errorf("%q is split into %q, and the long way into %q, %v", line, got, want.Cells, err)
		}
	})
}
