// Package equation writes the equations of Word (OMML) and of OpenDocument (MathML) on one line,
// as people type them: 1/2, 10^3, √(x+1).
package equation

import (
	"cmp"
	"encoding/xml"
	"strings"
	"unicode"
	"unicode/utf8"
)

type node struct {
	name       string
	attributes []xml.Attr
	children   []*node
	text       string
}

// Read consumes the element whose start tag was just read. The decoder must limit the nesting.
func Read(decoder *xml.Decoder, start xml.StartElement) (string, error) {
	root, err := parse(decoder, start)
	if err != nil {
		return "", err
	}
	return strings.Join(strings.Fields(root.line()), " "), nil
}

func parse(decoder *xml.Decoder, start xml.StartElement) (*node, error) {
	n := &node{name: start.Name.Local, attributes: start.Attr}
	var text []byte
	for {
		token, err := decoder.Token()
		if err != nil {
			return nil, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			child, err := parse(decoder, token)
			if err != nil {
				return nil, err
			}
			n.children = append(n.children, child)
		case xml.CharData:
			text = append(text, token...)
		case xml.EndElement:
			n.text = string(text)
			return n, nil
		}
	}
}

func (n *node) child(name string) *node {
	for _, child := range n.children {
		if child.name == name {
			return child
		}
	}
	return &node{}
}

func (n *node) attribute(name, otherwise string) string {
	for _, attribute := range n.attributes {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return otherwise
}

// setting returns a property of an OMML element, which keeps them in a child such as dPr.
func (n *node) setting(name, otherwise string) string {
	return n.child(n.name+"Pr").child(name).attribute("val", otherwise)
}

// part returns an OMML argument by its name, and nth a MathML argument by its place.
func (n *node) part(name string) string { return n.child(name).line() }

func (n *node) nth(index int) string {
	if index >= len(n.children) {
		return ""
	}
	return n.children[index].line()
}

func (n *node) joined(separator string) string {
	var parts []string
	for _, child := range n.children {
		if line := child.line(); line != "" {
			parts = append(parts, line)
		}
	}
	return strings.Join(parts, separator)
}

// line follows ECMA-376, part 1, section 22.1, and MathML 3, chapter 3. Their names do not clash.
func (n *node) line() string {
	switch n.name {
	case "t":
		return n.text
	case "mi", "mn", "mo", "mtext", "ms":
		// MathML marks products and function calls with invisible operators.
		text := strings.Trim(n.text, " \t\n\u2061\u2062\u2063\u2064")
		if n.name == "mtext" || n.name == "mi" && utf8.RuneCountInString(text) > 1 {
			return " " + text + " "
		}
		return text
	case "annotation", "annotation-xml", "del", "mphantom":
		return ""
	case "f":
		if n.setting("type", "") == "noBar" {
			return n.part("num") + "¦" + n.part("den")
		}
		return grouped(n.part("num")) + "/" + grouped(n.part("den"))
	case "mfrac":
		return grouped(n.nth(0)) + "/" + grouped(n.nth(1))
	case "sSup", "sSub", "sSubSup":
		return n.part("e") + scripts(n.part("sub"), n.part("sup"))
	case "sPre":
		return scripts(n.part("sub"), n.part("sup")) + " " + n.part("e")
	case "limLow":
		return n.part("e") + scripts(n.part("lim"), "")
	case "limUpp":
		return n.part("e") + scripts("", n.part("lim"))
	case "msub", "munder", "msubsup", "munderover":
		return strings.TrimSpace(n.nth(0)) + scripts(n.nth(1), n.nth(2))
	case "msup", "mover":
		return strings.TrimSpace(n.nth(0)) + scripts("", n.nth(1))
	case "nary":
		return n.setting("chr", "∫") + scripts(n.part("sub"), n.part("sup")) + " " + n.part("e")
	case "rad":
		return root(n.part("e"), n.part("deg"))
	case "msqrt":
		return root(n.joined(""), "")
	case "mroot":
		return root(n.nth(0), n.nth(1))
	case "func":
		return " " + n.part("fName") + " " + n.part("e")
	case "acc":
		return grouped(n.part("e")) + n.setting("chr", "\u0302")
	case "bar":
		return grouped(n.part("e")) + "\u0305"
	case "d":
		return n.setting("begChr", "(") + n.joined(cmp.Or(n.setting("sepChr", ""), "|")) + n.setting("endChr", ")")
	case "mfenced":
		return n.attribute("open", "(") + n.joined(", ") + n.attribute("close", ")")
	case "m", "eqArr", "oMathPara", "mtable":
		return n.joined("; ")
	case "mr", "mtr":
		return n.joined(", ")
	}
	return n.sequence()
}

// sequence parts a fraction or a script from what stands beside it: 1 1/2 is not 11/2.
func (n *node) sequence() string {
	var text strings.Builder
	wasBuilt := false
	for _, child := range n.children {
		line := child.line()
		if line == "" {
			continue
		}
		isFraction := child.name == "f" || child.name == "mfrac"
		last, _ := utf8.DecodeLastRuneInString(text.String())
		if first, _ := utf8.DecodeRuneInString(line); (wasBuilt || isFraction) && isOperand(last) && isOperand(first) {
			text.WriteByte(' ')
		}
		text.WriteString(line)
		wasBuilt = strings.ContainsAny(line, "^_/√")
	}
	return text.String()
}

func isOperand(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

func scripts(below, above string) string {
	text := ""
	if below != "" {
		text += "_" + grouped(below)
	}
	if above != "" {
		text += "^" + grouped(above)
	}
	return text
}

func root(radicand, degree string) string {
	if degree != "" {
		return grouped(radicand) + "^(1/" + grouped(degree) + ")"
	}
	return "√" + grouped(radicand)
}

// grouped puts brackets round all but a number, a single character or a bracket.
func grouped(text string) string {
	text = strings.TrimSpace(text)
	isBracket := strings.HasPrefix(text, "(") && strings.IndexByte(text, ')') == len(text)-1
	if utf8.RuneCountInString(text) <= 1 || strings.Trim(text, "0123456789.,") == "" || isBracket {
		return text
	}
	return "(" + text + ")"
}
