// What the copy button takes from a terminal session.
import assert from "node:assert/strict";
import { test } from "node:test";
import { commandsOf } from "../../lib/shikier/render/prompts.ts";

const copied = (session, language = "shellsession") =>
  commandsOf(session.split("\n"), language)?.join("\n");

const COMMANDS = [
  "for f in *.md; do\n  echo $f\ndone",
  "for f in a b\ndo\n  if true; then echo done; fi\ndone | sort",
  "if test -f a; then\n  echo fi\nelse\n  while x; do y; done\nfi",
  "case $a in\n  x) if y; then z; fi ;;\n  *) echo ;;\nesac",
  'git commit -m "One\n\nIt\'s two"',
  "awk '\n  { print $1 }\n' file",
  "echo 'a\\'",
  "echo $'it\\'s\nhere'",
  'echo "$(\n  printf ")"\n)"',
  "greet() {\n  echo hi # don't\n}",
  "greet()\n{\n  echo hi\n}",
  "(\n  cd a\n)",
  "a=(\n  1\n)",
  "a | # why\n\n  b &&\n  c",
  "a \\\n  > out.txt",
  "echo \\\\",
  "echo $((1 << 4))",
  "(( a = 1 << b ))",
  "echo $(( (1 + (2)) << 4 ))",
  "echo '<<END' \"<<END\" # <<END",
  "cat <<< word",
  "cat <<-'THE END' | sort\n\tit's\n$ kept\n> kept\n\tTHE END",
  "cat <<A <<\\B\na\nA\nb\nB",
  "cat <<A \\\n  | sort\na\nA",
  "echo for if {a,b} ${#a} $# a#b",
  "find . -exec ls {} \\;",
  "sleep 1 &",
];

test("a command is copied whole, and its output is not", () => {
  for (const command of COMMANDS) {
    const expected = `${command}\nnext`;
    assert.equal(copied(`$ ${command}\nit's "output\nEND\n4\ndone\n$ next\nmore`), expected);
    const prompted = command.replaceAll("\n", "\n> ");
    assert.equal(copied(`$ ${prompted}\n> output\n$ next`), expected);
  }
});

test("other shells have their own ways to go on", () => {
  const table = [
    ["PS C:\\> Get-Item `\n  -Path a\nout", "Get-Item `\n  -Path a"],
    ["PS> Get-Item `\n>> -Path a\nout", "Get-Item `\n-Path a"],
    ["$ Get-Item `\n  -Path a\nout", "Get-Item `\n  -Path a"],
    ["PS> cd C:\\a\\\nout", "cd C:\\a\\"],
    ['PS> cd "C:\\a\\"\n"out"', 'cd "C:\\a\\"'],
    ["PS> 1..2 | % {\n  $_\n}\n1", "1..2 | % {\n  $_\n}"],
    ['PS> $a = @"\nit\'s "@\n"@\nout', '$a = @"\nit\'s "@\n"@'],
    ["C:\\a> dir ^\nMore? /b\nout", "dir ^\n/b"],
    ["C:\\a> cd b\\\nout", "cd b\\"],
    ["% for a in b\nfor> do c\nfor> done\nout", "for a in b\ndo c\ndone"],
    ["me@box ~> if a\n  b\nelse if c\n  d\nend\nout", "if a\n  b\nelse if c\n  d\nend"],
    ["# for a in b; do\n  # why\n  c\ndone\nout", "for a in b; do\n  # why\n  c\ndone"],
  ];
  for (const [session, commands] of table) assert.equal(copied(session), commands);
});

test("a command that never closes takes no output with it", () => {
  assert.equal(
    copied("$ echo it's \\\n  here\nout\n$ echo it's\nout"),
    "echo it's \\\n  here\necho it's",
  );
  assert.equal(copied("$ cat <<END\nout"), "cat <<END");
});

test("prompts are left out", () => {
  const prompts = [
    "~/app $ ",
    "~ % ",
    "/srv/app# ",
    "~/app (main) $ ",
    "(venv) ~/app$ ",
    "~/app ❯ ",
    "bash-5.2$ ",
    "mac:app me$ ",
    "[me@box app]$ ",
    "me@box app % ",
    "➜  app git:(main) ✗ ",
    "➜ ",
  ];
  for (const prompt of prompts) {
    for (const language of ["shellsession", "shellscript"])
      assert.equal(copied(`${prompt}ls -l\nout`, language), "ls -l", prompt);
  }
});

test("output and scripts that look like prompts are none", () => {
  assert.equal(copied("$ curl a\n  % Total    % Received\n  ➜  Local: a\n/dev/sda 5% /"), "curl a");
  for (const script of ["/bin/ls # why", "~/bin/run # why\nls"])
    assert.equal(copied(script, "shellscript"), undefined, script);
});
