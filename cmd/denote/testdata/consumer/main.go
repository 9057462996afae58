// Consumer asks a running daemon one question, from a module of its own.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/denote-db/denote/client"
)

func main() {
	c, err := client.New(client.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer c.Close()
	reply, err := c.Ask(context.Background(), "usa", client.AskRequest{Question: "What is the capital of Texas?"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(reply.Status, reply.Names)
}
