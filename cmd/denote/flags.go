package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/denote-db/denote/client"
)

// globalFlags returns a set of the flags that may stand anywhere on a command line.
func (a *app) globalFlags(wantsHelp *bool) *pflag.FlagSet {
	flags := newFlags()
	flags.VarP(nonEmpty{&a.domain}, "domain", "d", "the `DOMAIN` to use (default usa)")
	flags.BoolVarP(&a.quiet, "quiet", "q", a.quiet, "show no progress")
	flags.BoolVarP(wantsHelp, "help", "h", *wantsHelp, "show help")
	return flags
}

func newFlags() *pflag.FlagSet {
	flags := pflag.NewFlagSet("denote", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.SortFlags = false
	return flags
}

// atLeast is an integer flag with a lower bound. It stays 0 unless it is given.
type atLeast struct {
	value *int
	least int
}

func (f atLeast) String() string { return strconv.Itoa(*f.value) }
func (f atLeast) Type() string   { return "int" }

func (f atLeast) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < f.least {
		return fmt.Errorf("want a whole number, %d or more", f.least)
	}
	*f.value = n
	return nil
}

func jsonFlag(flags *pflag.FlagSet) *bool { return flags.Bool("json", false, "print JSON") }

func sqlFlag(flags *pflag.FlagSet, r *client.TableRequest) {
	flags.BoolVar(&r.SQL, "sql", false, "show the SQL that gives the same rows, in a domain of tables")
}

// nonEmpty is a text flag that refuses "", so that an unset shell variable does not select the default.
type nonEmpty struct{ value *string }

func (f nonEmpty) String() string { return *f.value }
func (f nonEmpty) Type() string   { return "string" }

func (f nonEmpty) Set(text string) error {
	if text == "" {
		return errors.New("it is empty")
	}
	*f.value = text
	return nil
}

// oneOf is a flag that takes one of a few words, in any letter case.
type oneOf struct {
	value   *string
	choices []string
}

func (f oneOf) String() string { return *f.value }
func (f oneOf) Type() string   { return "string" }

func (f oneOf) Set(text string) error {
	if *f.value = strings.ToLower(text); !slices.Contains(f.choices, *f.value) {
		return fmt.Errorf("use %s", strings.Join(f.choices, " or "))
	}
	return nil
}

// moment is a flag that takes a date, perhaps with a time of day, in the local time zone.
type moment struct{ value *time.Time }

func (f moment) String() string { return "" }
func (f moment) Type() string   { return "string" }

func (f moment) Set(text string) (err error) {
	for _, layout := range []string{time.DateOnly, time.DateTime, time.RFC3339} {
		if *f.value, err = time.ParseInLocation(layout, text, time.Local); err == nil {
			return nil
		}
	}
	return errors.New(`write it as 2025-03-31 or "2025-03-31 14:00:00"`)
}
