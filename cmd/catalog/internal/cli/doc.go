// Package cli is what the commands share: flags, input, output, errors and progress.
//
//   - [Run] runs a command line, and gives each kind of error its exit status. A mistake in
//     the command line itself is a [UsageError]. A bad or missing file is not.
//   - [ReadModel] reads a FILE, with the files of --with. [ParseRef] parses a MODEL, which
//     names a stored version, and [ReadFileOrModel] reads either. [FindPattern] finds a PATTERN.
//   - [WithStore] opens the catalogue for a command that writes, and [WithQuery] or [Ask] for one
//     that only reads.
//   - What a command makes, such as a model or a picture, goes through [Write] to the file of
//     -o or to standard output. What it reports goes through [Report], [WriteAndReport] or
//     [NewTable], and the answer to a query through [PrintAnswer] or [PrintList].
//   - [Refine], [GenerateNetwork] and [Simulate] do the long jobs as the flags ask, with
//     progress and warnings.
//   - The libraries' errors name no flag. Where one is the remedy, [PrintError] adds it.
package cli
