// Package view shows plain values as tables, plots and pictures. It reads no flag and no
// database, and takes every name for a user's text.
//
//   - A [Table] streams rows: aligned for reading, or as CSV or JSON.
//   - [RuleSummary], [Findings], [Inference], [Verdict] and [Gluing] are what refine, audit, infer,
//     verify and glue report. Each is its command's JSON, and has a text for the terminal.
//   - [LinePlot] and [HeatMap] draw numbers as SVG.
//   - [DrawContact], [DrawPattern], [DrawRule] and their kind lay out a [Picture].
//     [ContactDOT] and [LineageDOT] leave the layout to Graphviz.
//
// # Pictures
//
// An agent is a coloured disc. Each of its sites is a pill on the rim, which holds the
// site's name and state. The two sides of a rule share one layout, so that only what the
// rule changes differs between them.
//
// The same input always gives the same picture. In it no two shapes overlap, and no bond
// passes through a shape, though bonds may cross each other. A graph that is too large
// gives a [TooLargeError].
//
// # How a picture is made
//
//  1. The graph becomes agents, sites and bonds, each with a role that decides its style
//     (picture_contact.go, picture_graphs.go).
//  2. The agents of each complex are placed by stress majorisation (layout_placement.go).
//  3. Sites turn to face their partners, and each disc grows until its sites fit
//     (layout_sites.go). Steps 2 and 3 depend on each other, so they alternate.
//  4. Bonds are routed round the shapes (layout_routing.go).
//  5. The complexes are packed into rows (layout.go, which drives steps 2 to 5).
//  6. The result is written as SVG (picture_svg.go, on the canvas of picture_canvas.go).
//
// Lengths are in pixels, and angles in radians, clockwise from the x axis.
package view
