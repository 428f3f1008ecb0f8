// Package crossing holds only tests. They cross every mix of the language's features
// with each engine, command, format and request. The table in docs/combinations.md
// says which cells work, and which are refused by name.
package crossing
