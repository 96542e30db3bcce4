# Turns a release's symbols.tsv into a program. It compiles only if each header, constant and macro
# is still there and each function and object still has its type, and links only if they all exist.
BEGIN { FS = "\t"; print "#include <stdio.h>" }
$1 == "header" { print "#include <" $2 ">" }
$1 == "macro" { print "#ifndef " $2 "\n#error " $2 " is gone\n#endif" }
$1 == "constant" { print "_Static_assert(" $2 " == " $3 ", \"" $2 " has changed\");" }
$1 == "function" {
    print "_Static_assert(_Generic(&" $2 ", " $3 ": 1, default: 0), \"" $2 " has another type\");"
    functions = functions "(void (*)(void))" $2 ",\n"
}
$1 == "object" {
    if (!sub(/\[\]$/, " (*)[]", $3))
        $3 = $3 " *"
    print "_Static_assert(_Generic(&" $2 ", " $3 ": 1, default: 0), \"" $2 " has another type\");"
    objects = objects "&" $2 ",\n"
}
END {
    print "void (*functions[])(void) = {\n" functions "};"
    print "const void *objects[] = {\n" objects "};"
    print "int main(void)\n{"
    print "    const size_t count = sizeof functions / sizeof *functions + sizeof objects / sizeof *objects;"
    print "    return printf(\"%u symbols\\n\", (unsigned)count) < 0;\n}"
}
