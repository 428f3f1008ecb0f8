package engine_test

import (
	"context"
	"fmt"
	"log"

	"github.com/leash-des/leash/engine"
)

const errand = `
plant Robot {
  initial home
  home -> street : leave
  street -> home : return
  street -> shop : enter
}
goal F Robot.shop
permissiveness deadline 4
`

func solve(text string) *engine.Solution {
	scenario, err := engine.Parse(text)
	if err != nil {
		log.Fatal(err)
	}
	solution, err := scenario.Solve(context.Background(), engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	return solution
}

// The robot may turn back once, but not twice: the shop is due by step 4.
func Example() {
	scenario, err := engine.Parse(errand)
	if err != nil {
		log.Fatal(err)
	}
	solution, err := scenario.Solve(context.Background(), engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	supervisor, err := solution.Supervisor()
	if err != nil {
		log.Fatal(err)
	}
	for _, event := range []string{"leave", "return", "leave"} {
		if err := supervisor.Step(event); err != nil {
			log.Fatal(err)
		}
		now := supervisor.Current()
		fmt.Println(now.State["Robot"], "rank", now.Rank, "enabled", now.Enabled)
	}
	// Output:
	// street rank 1 enabled [return enter]
	// home rank 2 enabled [leave]
	// street rank 1 enabled [enter]
}

func ExampleParse() {
	_, err := engine.Parse("plant Robot {\n  initial home\n}\ngoal F Robot.hmoe")
	fmt.Println(err)
	// Output:
	// 4:8: unknown proposition Robot.hmoe; did you mean Robot.home?
}

func ExampleSolution_Analyze() {
	figures, err := solve(errand).Analyze(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", figures.Steps)
	fmt.Println(figures.Longest)
	// Output:
	// {Min:2 Max:4 Mean:3 SD:1}
	// [leave return leave enter]
}

func ExampleSolution_Explain() {
	why, err := solve(errand + "uncontrollable return").Explain(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(why.Cause, why.Play.Events)
	fmt.Println(why.Repairs[0].Text)
	// Output:
	// loop [leave return]
	// solvable if return were controllable
}

func ExampleTranslate() {
	automaton, err := engine.Translate(context.Background(), "!bad U done", engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(automaton.States())
	// Output: 3
}
