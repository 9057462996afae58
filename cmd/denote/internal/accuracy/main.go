// Accuracy measures Denote on GeoQuery and Jobs in the paper's four settings, without morphology and without the
// reranker. It prints Markdown tables: cross-validation on each training split, and the test split where its files
// are present. It runs a daemon of its own in a temporary folder.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/cmd/denote/internal/dataset"
	"github.com/denote-db/denote/daemon"
)

func main() {
	e := experiment{print: func(line string) { fmt.Println(line) }}
	data := flag.String("data", "", "the `folder` that holds geoquery/ and jobs/ (default: the downloads of denote import)")
	sets := flag.String("sets", "geoquery,jobs", "the data sets to measure")
	settingNames := flag.String("settings", "", "the settings to measure, separated by commas (default: all)")
	flag.IntVar(&e.folds, "folds", 10, "folds of the cross-validation")
	flag.IntVar(&e.seeds, "seeds", 3, "seeds to average over")
	flag.Parse()

	ctx, release := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, e, *data, strings.Split(*sets, ","), *settingNames)
	release()
	if err != nil {
		fmt.Fprintln(os.Stderr, "accuracy:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, e experiment, data string, setNames []string, settingNames string) (err error) {
	if e.settings, err = chooseSettings(settingNames); err != nil {
		return err
	}
	if e.seeds < 1 {
		return errors.New("-seeds must be at least 1")
	}
	return withDaemon(ctx, func(c *client.Client) error {
		e.client = c
		sets := []dataset.Set{dataset.GeoQuery, dataset.Jobs}
		for _, name := range setNames {
			i := slices.IndexFunc(sets, func(s dataset.Set) bool { return s.Name == name })
			if i < 0 {
				return fmt.Errorf("unknown data set %q", name)
			}
			dir, err := locate(sets[i], data)
			if err != nil {
				return err
			}
			if err := e.measure(ctx, sets[i], dir); err != nil {
				return err
			}
		}
		return nil
	})
}

// locate returns the first of the data folder and the downloads that has the test split, or else that exists.
func locate(set dataset.Set, data string) (string, error) {
	home, err := client.DefaultHome()
	if err != nil {
		return "", err
	}
	dirs := []string{filepath.Join(data, set.Name), set.DownloadDir(home)}
	for _, dir := range dirs {
		if set.TestSplit(dir) != nil {
			return dir, nil
		}
	}
	for _, dir := range dirs {
		if _, err := os.Stat(dir); err == nil {
			return dir, nil
		}
	}
	return "", fmt.Errorf("%s is not in %s: `denote import %[1]s` downloads it", set.Name, strings.Join(dirs, " or "))
}

func withDaemon(ctx context.Context, use func(*client.Client) error) (err error) {
	home, err := os.MkdirTemp("", "denote-accuracy-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(home)) }()
	c, err := client.New(client.Options{Home: home})
	if err != nil {
		return err
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	ready, ended := make(chan struct{}), make(chan error, 1)
	go func() { ended <- daemon.Serve(ctx, daemon.Options{Home: home, Ready: func(string) { close(ready) }}) }()
	select {
	case err := <-ended:
		return err
	case <-ready:
	}
	err = use(c)
	stop()
	return errors.Join(err, <-ended)
}
