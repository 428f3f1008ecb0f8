package work

// InNodes ends the name of a stage whose progress counts the nodes of decision
// diagrams, and not states.
const InNodes = ", in diagram nodes"
