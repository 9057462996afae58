package render

import "github.com/denote-db/denote/client"

// Tree draws a derivation: each symbol, with its words if it is a leaf, and its meaning in a second column.
func (p *Printer) Tree(root *client.Derivation) {
	var rows [][]string
	var draw func(node *client.Derivation, branch, indent string)
	draw = func(node *client.Derivation, branch, indent string) {
		label := branch + node.Symbol
		if len(node.Children) == 0 && node.Words != "" {
			label += ` "` + node.Words + `"`
		}
		rows = append(rows, []string{label, node.Meaning})
		for i, child := range node.Children {
			if i < len(node.Children)-1 {
				draw(child, indent+"├─ ", indent+"│  ")
			} else {
				draw(child, indent+"└─ ", indent+"   ")
			}
		}
	}
	draw(root, "", "")
	p.Table("", rows)
}
