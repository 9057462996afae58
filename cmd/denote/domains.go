package main

import (
	"cmp"
	"context"

	"github.com/denote-db/denote/client"
	"github.com/denote-db/denote/cmd/denote/internal/render"
)

var domainsCommand = command{
	name:     "domains",
	summary:  "List the domains",
	details:  "`denote domains remove NAME` deletes one.",
	examples: []string{"domains", "domains --json"},
	setup: reporting((*render.Printer).Domains, func(ctx context.Context, a *app, _ []string) ([]client.Domain, error) {
		return a.client.Domains(ctx)
	}),
}

var removeDomainCommand = command{
	name:     "domains remove",
	args:     "NAME",
	summary:  "Delete a domain and all that it was taught",
	details:  "This cannot be undone. The built-in domain, usa, returns to its shipped state.",
	examples: []string{"domains remove staff"},
	setup: noFlags(func(ctx context.Context, a *app, args []string) error {
		if args[0] == "" { // the client would read it as the default domain
			return usageError{"NAME is empty", "domains remove"}
		}
		if err := a.client.RemoveDomain(ctx, args[0]); err != nil {
			return err
		}
		a.out.Linef("Removed %s.", args[0])
		return nil
	}),
}

var exportCommand = command{
	name:     "export",
	args:     "DIR",
	summary:  "Write a domain as text files",
	details:  "`denote import domain DIR` reads them back, with what was taught.",
	examples: []string{"-d staff export ./staff"},
	setup: noFlags(func(ctx context.Context, a *app, args []string) error {
		if err := a.client.Export(ctx, a.domain, args[0]); err != nil {
			return err
		}
		a.out.Linef("Exported %s to %s.", cmp.Or(a.domain, client.DefaultDomain), args[0])
		return nil
	}),
}
