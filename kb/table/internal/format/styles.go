package format

import (
	"regexp"
	"strings"
	"sync"

	"github.com/xuri/excelize/v2"

	"github.com/denote-db/denote/kb/table/internal/cell"
)

// The number formats under which a cell loses nothing, and reads the same in every locale.
const (
	momentFormat   = "yyyy-mm-dd hh:mm:ss"
	timeFormat     = "hh:mm:ss"
	durationFormat = "[h]:mm:ss"
	lapFormat      = "[m]:ss.000"
	digitsFormat   = "0.##########"
)

// unifyNumberFormats gives each style the one of those formats that is closest to its own.
func unifyNumberFormats(book *excelize.File) error {
	if book.Styles == nil || book.Styles.CellXfs == nil {
		return nil
	}
	custom, unified := map[int]string{}, map[string]*int{"": nil}
	if book.Styles.NumFmts != nil {
		for _, format := range book.Styles.NumFmts.NumFmt {
			custom[format.NumFmtID] = format.FormatCode
		}
	}
	for i, style := range book.Styles.CellXfs.Xf {
		if style.NumFmtID == nil {
			continue
		}
		code := unifiedFormat(*style.NumFmtID, custom[*style.NumFmtID])
		if _, known := unified[code]; !known {
			added, err := book.NewStyle(&excelize.Style{CustomNumFmt: &code})
			if err != nil {
				return err
			}
			unified[code] = book.Styles.CellXfs.Xf[added].NumFmtID
		}
		book.Styles.CellXfs.Xf[i].NumFmtID = unified[code]
	}
	return nil
}

// literals matches what a format shows as it is, its colours and its conditions.
var literals = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]hms][^\]]*\]|\[[hms][^\]hms][^\]]*\]`)
})

// unifiedFormat returns "" for a plain number. The code is empty for a format that is built in.
func unifiedFormat(id int, code string) string {
	code, _, _ = strings.Cut(code, ";")
	fields := strings.ToLower(literals().ReplaceAllString(code, ""))
	switch {
	case code == "" && (14 <= id && id <= 17 || id == 22 || 27 <= id && id <= 31 || id == 36 || 50 <= id && id <= 58):
		return momentFormat
	case code == "":
		return map[int]string{
			9: digitsFormat + "%", 10: digitsFormat + "%", 18: timeFormat, 19: timeFormat, 20: timeFormat, 21: timeFormat,
			45: lapFormat, 46: durationFormat, 47: lapFormat,
		}[id]
	case strings.Contains(fields, "general"):
		return ""
	case strings.ContainsAny(fields, "yd") || strings.Contains(fields, "mmm"):
		return momentFormat
	case strings.Contains(fields, "[h"):
		return durationFormat
	case strings.Contains(fields, "h"):
		return timeFormat
	case strings.Contains(fields, "s"):
		return lapFormat
	case strings.Contains(fields, "%"):
		return digitsFormat + "%"
	case len(fields) > 1 && strings.Trim(fields, "0-") == "": // a code with leading zeros
		return code
	}
	for _, r := range strings.ReplaceAll(code, "[$", "") {
		if cell.IsCurrency(string(r)) {
			return `"` + string(r) + `"` + digitsFormat
		}
	}
	return ""
}

// plainText drops what a unified format shows to no purpose: midnight, and a point with nothing after it.
func plainText(text string) string {
	if len(text) == len(momentFormat) && text[4] == '-' {
		return strings.TrimSuffix(text, " 00:00:00")
	}
	if number, percent := strings.CutSuffix(text, ".%"); percent {
		return number + "%"
	}
	if amount, pointed := strings.CutSuffix(text, "."); pointed {
		if n, ok := cell.ParseNumber(amount); ok && cell.IsCurrency(n.Unit) {
			return amount
		}
	}
	return cell.Clean(text)
}
