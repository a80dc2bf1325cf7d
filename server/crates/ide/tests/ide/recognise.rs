//! Which plain texts an editor takes for grammars.

use bnf_ls_ide::recognise;
use bnf_ls_syntax::Source;

#[test]
fn a_plain_grammar_is_recognised_from_its_first_rule_on() {
    for (text, notation) in [
        ("E -> E + T | T\n", "textbook"),
        ("S → aSb | ε", "textbook"),
        ("S' -> S\nS -> ( S )\nS -> a\n", "textbook"),
        ("Homework 3\nTerminals: id + *\n\nE -> E + T | T\nT -> T * F | F\nF -> id\n", "textbook"),
        ("<list> ::= <item> \",\" <list> | <item>\n<item> ::= \"x\"\n", "bnf"),
        (
            "sum = term, { \"+\", term } ;\nterm = atom, { \"*\", atom } ;\natom = \"1\" | \"(\", sum, \")\" ;\n",
            "ebnf",
        ),
    ] {
        assert_eq!(recognise(&Source::new(text)).map(|it| it.name()), Some(notation), "{text}");
    }
}

#[test]
fn other_texts_are_not() {
    for text in [
        "",
        "Shopping\n\nmilk\neggs\n",
        "# tool\n\nIt reads a file and prints a tree.\n\nInstall: make install\nUsage: tool FILE | less\nLicence: MIT\n",
        "Our parser is written by hand, since the generated one gave poor messages. It follows this\n\
         grammar, which we took from the course notes and changed in a few places:\n\nE -> E + T | T\n\n\
         To build it, run make. The tests are in the folder of that name, and need nothing else.\n",
        "12:00:01 idle -> busy\n12:00:02 busy -> idle\n12:00:07 idle -> stopped\n",
        "idle -> busy\nbusy -> idle\nidle -> stopped\n",
        "INFO: started on port 80\nWARN: slow answer | 3 s\nINFO: stopped\nERROR: see INFO above\n",
        "digraph g {\n  a -> b;\n  b -> c [label=\"x y\"];\n  c -> a;\n}\n",
        "graph TD\n  A --> B\n  B -->|yes| C\n  B -->|no| A\n",
        "total = 0\ncount = 1\ntotal = total + count\ncount = count * 2\nmask = total | count\nprint(total)\n",
        "major = 8\nminor = 1\nparts = [major, minor]\ninfo = (major, minor)\nby = {major, info}\nall = [parts, by]\n",
        "int main(void) {\n  node->next = head;\n  head->size = head->size + 1;\n  flags = flags | DONE;\n}\n",
        "type Shape = Circle | Square;\ntype Circle = { radius: number };\ntype Square = { side: number };\n",
        "all: main.o util.o\nmain.o: main.c util.h\nutil.o: util.c util.h\nclean:\n\trm -f *.o\n",
        "name: build\non: [push]\njobs:\n  test:\n    run: make test | tee log\n",
        "colour -> color\nflavour -> flavor\ngrey -> gray | grey\n",
        "Monday -> gym and then shopping\nTuesday -> same as Monday\nMonday -> also call the bank\n",
    ] {
        assert_eq!(recognise(&Source::new(text)), None, "{text}");
    }
}
