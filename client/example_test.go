package client_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/daemon"
)

// TestMain runs the daemon that the examples talk to, as `denote serve` would.
func TestMain(m *testing.M) {
	home, err := os.MkdirTemp("", "denote-example-")
	if err = errors.Join(err, os.Setenv("DENOTE_HOME", home)); err != nil {
		log.Fatal(err)
	}
	ctx, stop := context.WithCancel(context.Background())
	ready, ended := make(chan string), make(chan error)
	go func() { ended <- daemon.Serve(ctx, daemon.Options{Ready: func(socket string) { ready <- socket }}) }()
	select {
	case <-ready:
		m.Run()
		stop()
		err = <-ended
	case err = <-ended:
		stop()
	}
	if err = errors.Join(err, os.RemoveAll(home)); err != nil {
		log.Fatal(err)
	}
}

func Example() {
	c, err := client.New(client.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer c.Close()

	reply, err := c.Ask(context.Background(), "usa", client.AskRequest{Question: "Which states border Texas?"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(reply.Status, slices.Sorted(slices.Values(reply.Names)))
	// Output: answered [Arkansas Louisiana New Mexico Oklahoma]
}

func ExampleClient_Query() {
	c, err := client.New(client.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer c.Close()

	reply, err := c.Query(context.Background(), "usa", "answer(A,count(B,state(B),A))")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(reply.Answer[0].Number)

	_, err = c.Query(context.Background(), "usa", "answer(A,planet(A))")
	fmt.Println(errors.Is(err, client.ErrInvalid))
	// Output:
	// 50
	// true
}

func ExampleClient_Teach() {
	c, err := client.New(client.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer c.Close()

	ctx := context.Background()
	if _, err := c.Teach(ctx, "usa", client.Lesson{Kind: client.Word, Text: "old home", Meaning: "stateid(kentucky)"}); err != nil {
		log.Fatal(err)
	}
	reply, err := c.Ask(ctx, "usa", client.AskRequest{Question: "What is the capital of the old home?"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(reply.Names)
	// Output: [Frankfort]
}

func ExampleClient_ImportTables() {
	c, err := client.New(client.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer c.Close()

	ctx := context.Background()
	table := client.File{Name: "employees.csv", Content: strings.NewReader("name,salary\nAnn Lee,50000\nBo Diaz,40000\n")}
	if _, err := c.ImportTables(ctx, "staff", []client.File{table}, client.TableOptions{}, nil); err != nil {
		log.Fatal(err)
	}
	reply, err := c.Ask(ctx, "staff", client.AskRequest{Question: "Which employee has the highest salary?"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(reply.Names)
	// Output: [Ann Lee]
}
