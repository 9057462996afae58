package format

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/parquet-go/parquet-go"
	logical "github.com/parquet-go/parquet-go/format"

	"github.com/denote-db/denote/kb/table/internal/sheet"
)

const parquetMagic = "PAR1"

// maxParquetValues bounds a file that says in a few bytes that it has billions.
const maxParquetValues = 500_000_000

// leaf is a column of a Parquet file.
type leaf struct {
	nest   *nest
	name   string
	typ    sheet.Type
	format func(parquet.Value) string
	filled int // the definition level from which a value is an item of its list
}

func (f *File) openParquet(ctx context.Context, open sheet.Opener, stem string) (err error) {
	defer refusePanic(&err, "the Parquet file")
	content, size, err := f.randomAccess(open)
	if err != nil {
		return err
	}
	file, err := parquet.OpenFile(content, size, parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true))
	if err != nil {
		return fmt.Errorf("the Parquet file is damaged or encrypted: %w", err)
	}
	var values, unpacked float64
	for _, group := range file.Metadata().RowGroups {
		for _, chunk := range group.Columns {
			values, unpacked = values+float64(chunk.MetaData.NumValues), unpacked+float64(chunk.MetaData.TotalUncompressedSize)
		}
	}
	if values > maxParquetValues || unpacked > maxSpoolBytes {
		return fmt.Errorf("it has more than the %d values or %d GiB allowed", maxParquetValues, maxSpoolBytes>>30)
	}
	root, err := f.newNest("", nil)
	if err != nil {
		return err
	}
	leaves, err := findLeaves(file.Root(), leaf{nest: root}, root)
	for _, group := range file.RowGroups() {
		if err == nil {
			err = readRowGroup(ctx, group, leaves, root)
		}
	}
	if err == nil {
		root.addSheets(stem, "")
	}
	return err
}

// findLeaves returns the columns below a node, in order. Every list, however deep, is a child of the root.
func findLeaves(node *parquet.Column, above leaf, root *nest) (leaves []leaf, err error) {
	for _, column := range node.Columns() {
		l := above
		// The format wraps the items of a list in nodes that name nothing.
		wrapper := column.Repeated() && len(node.Columns()) == 1 && node.Depth() > 0 || node.Repeated() && len(node.Columns()) == 1 &&
			slices.Contains([]string{"element", "item", "array_element"}, column.Name())
		if !wrapper {
			l.name = strings.TrimPrefix(l.name+"."+column.Name(), ".")
		}
		if column.Repeated() {
			list := strings.Trim(l.nest.name+"."+l.name, ".")
			if l.nest, err = root.child(list); err != nil {
				return nil, err
			}
			l.name, l.filled = "", column.MaxDefinitionLevel()
		}
		below := []leaf{l}
		if column.Leaf() {
			l.name = cmp.Or(l.name, l.nest.name)
			l.typ, l.format = parquetType(column.Type())
			below[0], err = l, l.nest.set(l.name, "", l.typ)
		} else {
			below, err = findLeaves(column, l, root)
		}
		if err != nil {
			return nil, err
		}
		leaves = append(leaves, below...)
	}
	return leaves, nil
}

func readRowGroup(ctx context.Context, group parquet.RowGroup, leaves []leaf, root *nest) (err error) {
	rows := group.Rows()
	defer func() { err = errors.Join(err, rows.Close()) }()
	batch, values := make([]parquet.Row, 256), make([][]parquet.Value, len(leaves))
	for {
		n, failure := rows.ReadRows(batch)
		for _, row := range batch[:n] {
			row.Range(func(column int, its []parquet.Value) bool { values[column] = its; return true })
			if err := addRecord(root, leaves, values); err != nil {
				return err
			}
		}
		switch {
		case failure == io.EOF || ctx.Err() != nil:
			return ctx.Err()
		case failure != nil || n == 0:
			return fmt.Errorf("the Parquet file is damaged: %w", cmp.Or(failure, io.ErrNoProgress))
		}
	}
}

// addRecord adds a row to the root, after the items of its lists.
func addRecord(root *nest, leaves []leaf, values [][]parquet.Value) error {
	for _, n := range append(slices.Clip(root.children), root) {
		for item, more := 0, true; more; item++ {
			present := false
			more = false
			for i, l := range leaves {
				if l.nest != n || item >= len(values[i]) {
					continue
				}
				value := values[i][item]
				present, more = present || value.DefinitionLevel() >= l.filled, true
				if !value.IsNull() {
					n.cells[n.columns[l.name]] = l.format(value)
				}
			}
			if present || n == root && item == 0 {
				if err := n.endRow(root.spool.rows + 1); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func wholeOf(v parquet.Value) int64 {
	if v.Kind() == parquet.Int32 {
		return int64(v.Int32())
	}
	return v.Int64()
}

// parquetType returns the type of a column, and how to write its values.
func parquetType(t parquet.Type) (sheet.Type, func(parquet.Value) string) {
	var annotation logical.LogicalTypeValue
	if t.LogicalType() != nil {
		annotation = t.LogicalType().Value
	}
	const moment = time.DateTime + ".999999999"
	switch a := annotation.(type) {
	case *logical.DateType:
		return sheet.Date, func(v parquet.Value) string { return time.Unix(86400*wholeOf(v), 0).UTC().Format(time.DateOnly) }
	case *logical.TimestampType:
		return sheet.Date, func(v parquet.Value) string { return sinceEpoch(wholeOf(v), a.Unit).Format(moment) }
	case *logical.TimeType:
		return sheet.Time, func(v parquet.Value) string { return sinceEpoch(wholeOf(v), a.Unit).Format(time.TimeOnly + ".999999") }
	case *logical.DecimalType:
		return sheet.Number, func(v parquet.Value) string { return formatDecimal(v, int(a.Scale)) }
	case *logical.UUIDType:
		return sheet.Text, func(v parquet.Value) string {
			b := v.ByteArray()
			return fmt.Sprintf("%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:])
		}
	case *logical.IntType:
		if !a.IsSigned && t.Kind() == parquet.Int32 {
			return sheet.Number, func(v parquet.Value) string { return strconv.FormatUint(uint64(v.Uint32()), 10) }
		} else if !a.IsSigned {
			return sheet.Number, func(v parquet.Value) string { return strconv.FormatUint(v.Uint64(), 10) }
		}
	}
	switch t.Kind() {
	case parquet.Boolean:
		return sheet.Boolean, func(v parquet.Value) string { return strconv.FormatBool(v.Boolean()) }
	case parquet.Int32, parquet.Int64:
		return sheet.Number, func(v parquet.Value) string { return strconv.FormatInt(wholeOf(v), 10) }
	case parquet.Float:
		return sheet.Number, func(v parquet.Value) string { return formatFloat(float64(v.Float()), 32) }
	case parquet.Double:
		return sheet.Number, func(v parquet.Value) string { return formatFloat(v.Double(), 64) }
	case parquet.Int96: // the nanoseconds of a Julian day, as Spark writes a moment
		return sheet.Date, func(v parquet.Value) string {
			const julianEpoch = 2_440_588
			parts := v.Int96()
			return time.Unix(86400*(int64(parts[2])-julianEpoch), int64(parts[1])<<32|int64(parts[0])).UTC().Format(moment)
		}
	}
	return sheet.Text, func(v parquet.Value) string { return formatBytes(v.ByteArray()) }
}

func sinceEpoch(count int64, unit logical.TimeUnit) time.Time {
	switch unit.Value.(type) {
	case *logical.MilliSeconds:
		return time.UnixMilli(count).UTC()
	case *logical.MicroSeconds:
		return time.UnixMicro(count).UTC()
	}
	return time.Unix(0, count).UTC()
}

// formatDecimal writes a whole number, or big-endian bytes in two's complement, with so many digits after the point.
func formatDecimal(v parquet.Value, scale int) string {
	n := new(big.Int)
	if v.Kind() == parquet.Int32 || v.Kind() == parquet.Int64 {
		n.SetInt64(wholeOf(v))
	} else if data := v.ByteArray(); n.SetBytes(data).Sign() > 0 && data[0] >= 0x80 {
		n.Sub(n, new(big.Int).Lsh(big.NewInt(1), uint(8*len(data))))
	}
	value, err := strconv.ParseFloat(fmt.Sprintf("%se%d", n, -scale), 64)
	if scale == 0 || err != nil {
		return n.String()
	}
	return formatFloat(value, 64)
}
