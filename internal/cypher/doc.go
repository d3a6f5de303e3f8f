// Package cypher loads Cypher statements from embedded files, runs them, and reads their
// records by column name and type. Packages store and query share it, and
// [ReadContact], the one statement that both need.
//
// A package keeps one statement to a file in its folder cypher, and embeds that folder:
//
//	//go:embed cypher/*.cypher
//	var files embed.FS
//
//	rows, err := cypher.All(ctx, tx, cypher.Load(files, "models"), nil)
//	…
//	name := rows[0].Text("name")
//
// Values from users go in [Parameters], never in the text of a statement.
package cypher
