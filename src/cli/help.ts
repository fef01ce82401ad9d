export const USAGE = 'Usage: pcre2js [options] PATTERN [FILE...]';

export const HELP = `${USAGE}

Prints the lines that match a PCRE2 pattern. With no FILE, or with -, reads standard input.

Patterns
  -e, --regexp PATTERN       a pattern; may be repeated
  -f, --file FILE            patterns, one a line; may be repeated
  -i, --ignore-case          ignore case
      --no-ignore-case       undo an earlier -i
  -w, --word-regexp          match whole words only, in any alphabet
  -x, --line-regexp          match whole lines only
  -F, --fixed-strings        take the patterns as plain text
  -E, --extended-regexp      take the patterns as POSIX extended ones
  -G, --basic-regexp         take the patterns as POSIX basic ones
      --ucp                  let \\w, \\d, \\s and \\b use Unicode properties
  -M, --multiline            let a match run across lines
  -v, --invert-match         select the lines that do not match
  -m, --max-count NUM        select at most NUM lines of each file
      --match-limit STEPS    give up a search after this many steps
      --timeout MS           give up a search after this long

Input
  -r, --recursive            search folders; with no FILE, the current one
  -R, --dereference-recursive  the same, and follow the links in them
  -d, --directories ACTION   read, recurse or skip
  -D, --devices ACTION       read or skip devices, pipes and sockets
      --include GLOB         search only the files with such a name
      --exclude GLOB         leave out the files with such a name
      --exclude-from FILE    the same for each glob in FILE
      --exclude-dir GLOB     leave out the folders with such a name
  -z, --null-data            lines end in NUL, in the input and the output
      --encoding NAME        such as utf-16le or shift_jis, instead of detecting it;
                             none searches the bytes as they are
  -U, --binary               take CR as text, so that only LF ends a line
      --binary-files TYPE    binary, text (as -a) or without-match (as -I)
  -a, --text                 treat binary files as text
  -I, --skip-binary          leave binary files out
  -s, --no-messages          do not report unreadable files

Output
  -o, --only-matching        print each match instead of its line
  -oN, --only-matching=N     print its group N, a number (after =, also a name)
      --replace TEMPLATE     print with each match replaced: $1, \${name}, \\U$0
      --passthru             print the whole file, with every byte outside a match as it is
  -A, --after-context NUM    print NUM lines after each selected one
  -B, --before-context NUM   print NUM lines before it
  -C, --context NUM, -NUM    print NUM lines on both sides
      --group-separator SEP  print SEP between groups of lines, instead of --
      --no-group-separator   print nothing between them
  -n, --line-number          print line numbers
  -b, --byte-offset          print byte offsets
  -H, --with-filename        print file names
  -h, --no-filename          print no file names
      --label NAME           the name of standard input
  -T, --initial-tab          align the lines that follow names and numbers
  -Z, --null                 print a NUL after each file name
  -c, --count                print only the number of selected lines
  -l, --files-with-matches   print only the names of files with a selected line
  -L, --files-without-match  print only the names of the other files
  -q, --quiet, --silent      print nothing, and stop at the first selected line
      --line-buffered        write each line at once
      --json                 print a JSON object on each line
      --color[=WHEN]         auto (on a terminal), always or never

Instead of searching
      --check                report each bad pattern as file:line:column
      --explain              print how each pattern is searched for
  -V, --version              print the version
      --help                 print this text

The exit code is 0 if a line was selected, 1 if none was, and 2 after an error.
`;
