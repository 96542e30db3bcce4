# Turns the output of --help into a man page. Several in a row give a page with commands.
function roff(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    gsub(/'/, "\\(aq", text)
    gsub(/\^/, "\\(ha", text)
    return text ~ /^\./ ? "\\&" text : text
}

/^usage: / {
    part = "usage"
    usage = ""
    pages++
}

part == "usage" && NF > 0 {
    usage = usage roff(substr($0, 8)) "\n"
    name = NR == 1 ? $2 : /^usage: / ? $2 " " $3 : name
    next
}

part == "usage" {
    part = "summary"
    next
}

part == "summary" {
    if (pages == 1) {
        print ".TH " toupper(name) " 1 " date " \"crckit " version "\""
        print ".SH NAME\n" name " \\- " tolower(substr($0, 1, 1)) roff(substr($0, 2, length($0) - 2))
        print ".SH SYNOPSIS\n.nf\n" usage ".fi\n.SH DESCRIPTION"
    } else {
        print (pages == 2 ? ".SH COMMANDS\n" : "") ".SS " name "\n.nf\n" usage ".fi\n.PP\n" roff($0)
    }
    part = "description"
    next
}

/^(Options|Examples):$/ {
    part = $0
    if (pages == 1)
        print ".SH " toupper(substr($0, 1, length($0) - 1))
    else if (part == "Examples:")
        print ".PP"
    next
}

NF == 0 {
    gap = part == "description" && written
    next
}

# An option or a command: its name, two spaces or more, and what it does.
part != "Examples:" && /^  / {
    sub(/^ +/, "")
    at = index($0, "  ")
    text = substr($0, at)
    sub(/^ +/, "", text)
    if (pages == 1 || $0 !~ /--(help|version) /)
        print ".TP\n\\fB" roff(substr($0, 1, at - 1)) "\\fR\n" roff(text)
    next
}

part == "Examples:" {
    print ".nf\n" roff(substr($0, 3)) "\n.fi"
    next
}

{
    print (gap && pages == 1 ? ".PP\n" : "") roff($0)
    gap = 0
    written = 1
}

END {
    print ".SH EXIT STATUS"
    print "0 when done, or when the data is good; 1 when the data failed its check, or a search"
    print "found nothing; 2 for bad usage, malformed input or an I/O error."
    print ".SH SEE ALSO\nThe manual of crckit, in share/doc/crckit under the same prefix."
}
