package exercise

// hintedShare is what is left of a score once the hint has been seen.
const hintedShare = 0.75

// An Attempt is a learner's work on a task that has one answer.
type Attempt struct {
	Answer string
	// Hinted is never taken back, since the task stays the same.
	Hinted bool
}

// Score scores an answer of which so much was right.
func (a *Attempt) Score(correct, total int) Score {
	score := Score{Correct: correct, Total: total, Mistakes: total - correct, Share: float64(correct) / float64(total)}
	if a.Hinted {
		score.Hints = 1
		score.Share *= hintedShare
	}
	return score
}
