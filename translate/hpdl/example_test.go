package hpdl_test

import (
	"fmt"
	"strings"

	"github.com/starowl-reasoner/starowl/translate/hpdl"
)

func ExampleModel_Check() {
	abox, err := hpdl.Parse("example", strings.NewReader("a : ~p & <r*>p"))
	if err != nil {
		fmt.Println(err)
		return
	}
	model := &hpdl.Model{States: 2, Nominals: []int{0}, Props: [][]int{{1}}}
	fmt.Println(model.Check(abox, nil))

	model.Edges = [][][2]int{{{0, 1}}}
	fmt.Println(model.Check(abox, nil))
	// Output:
	// ~p & <r*>p is false at "a"
	// <nil>
}
