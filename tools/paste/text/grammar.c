/* The parts that formats are made of. pattern.h explains the notation. */
#include "pattern.h"

#include <string.h>

static const char *scan_run(const char *at, const struct match *match)
{
    const struct run run = run_at(at, match->notation, false, NULL);
    return run.count > 0 ? run.last.stop : NULL;
}

/* A run too long to be the numbers of a sentence. */
static const char *scan_long_run(const char *at, const struct match *match)
{
    const struct run run = run_at(at, match->notation, false, NULL);
    const size_t least = run.count > 1            ? 32
                         : run.first.marked       ? 40
                         : is_decimal(&run.first) ? 80
                                                  : 24;
    const bool sure = match->notation == IN_HEX
                          ? run.count > 2 || run.bits >= least
                          : run.count > 1 || (match->notation == IN_BITS && run.bits >= 8);
    return sure ? run.last.stop : NULL;
}

/* What a length counts is bytes, even among bit strings. */
static const char *scan_counted(const char *at, const struct match *match)
{
    const struct run run =
        run_at(at, match->notation == IN_DECIMAL ? IN_DECIMAL : IN_HEX, true, NULL);
    return run.count > 0 ? run.last.stop : NULL;
}

/* clang-format off */
const struct rule grammar[] = {
    /* ---- Characters ---- */
    /* A digit, a hex digit, a character of a word, and a space */
    {"D", .is = "[0-9]"},
    {"H", .is = "[0-9a-f]"},
    {"W", .is = "[0-9a-z_?\x7f]"},
    {"S", .is = "[ \t]"},
    /* More space than between two words */
    {"GAP", .is = "(\t|S{2})S*"},
    {"QUOTE", .is = "[\"'`]"},
    /* Two dots, or the one character that stands for three */
    {"DOTS", .is = "%.%.|\1"},
    /* Any other character that does not start a value */
    {"SIGN", .is = "!(W|DOTS|\\(xH|D)|%&h)."},
    /* Matches nothing, and marks the word that a refusal names */
    {"HERE", .is = "&.|$", CULPRIT},

    /* ---- What could be bytes ---- */
    /* 1e, 0x1e, \x1e, $1e or 1eh */
    {"BYTE", .is = "((0x|\\x|%$)H{1,2}|H{2}h?)!W"},
    /* Hex of any length, with a mark in front: 0x1e2f */
    {"MARKED", .is = "(0x|\\x|%$)H+!W"},
    /* A decimal number, with no 0 in front */
    {"NUMBER", .is = "(0|[1-9]D*)!W"},
    /* Hex that is not like a number or a word: 05, a3, 1a2b, deadbeef */
    {"HEX", .is = "!NUMBER&(H*?D|H{2}!W|H{8})(H{2})+!W"},
    /* Too many decimal digits for a counter or a time: 010203040506 */
    {"BIG_NUMBER", .is = "!(^D{8,10}!W|EPOCH)(D{2}){4,}!(W|[)%]])"},
    /* Two bytes in a row: 01 02 */
    {"PAIR", .is = "BYTE(S+|![,;=]!W.)!FIGURE~BYTE|BYTE[,;] BYTE!(S~BYTE)|"
                   "BYTE( [|/+_-] BYTE){2}|MARKED ,? MARKED"},
    /* Values with the same separator between them */
    {"RUN", .field = DATA, .scan = scan_run},
    {"LONG_RUN", .field = DATA, .scan = scan_long_run},
    /* A run that cannot be a few numbers */
    {"FRAME", .is = "&(LONG_RUN|PAIR|MARKED|BIG_NUMBER|!([a-f]{2}% WORD)HEX|RUN[,;]*$)RUN"},
    /* The name of a control character, which stands for a byte */
    {"CONTROL", .is = "(soh|stx|etx|eot|dle|esc|nul|cr|lf)!W"},
    /* A check with its name: crc=c5cd */
    {"CHECK", .is = "(crc~D*|checksum|chksum|cksum|check|chk|cs|sum|fcs|lrc|bcc)"
                    " [:=]? CHECK_VALUE"},
    {"CHECK_VALUE", .is = "!WORD(0x)?H{2,}!W", CHECK},

    /* ---- What could be mistyped bytes ---- */
    /* 0x4g, ox46, 4633do3b */
    {"GARBLED", .is = "0x!(H+!W)W|!0W~xH{2}!W|!(0x)&(W{6})&(W*?D)(H*W~H*!W|!(D+!W)H{7,}!W)"},
    /* Nearly a byte: 4g, ao, ??, at, x0a */
    {"SLIP", .is = "([g-z]&(D|H~D)H{2}!:|H~W|W~H|[oilx?]{1,2})!W|GARBLED"},
    /* The same, but not a word such as "at" */
    {"TYPO", .is = "&([0-9oilx?]|.[0-9oilx?])!(H+!W)SLIP|GARBLED"},
    /* 4g:33:d0 */
    {"BROKEN_RUN", .is = "!WORD~W{1,2}[:-]W{2}[:-]H"},

    /* ---- What could not be bytes ---- */
    /* port, uart2, add */
    {"WORD", .is = "[a-f]{3}([a-f]{2})?!W|!(D|H+!W|SLIP|CONTROL)W+"},
    /* Any word that is not all hex digits */
    {"NAME", .is = "!(H+!W)W+"},
    /* Also numbers, and words such as "at" and "8n1" */
    {"OTHER", .is = "!(PAIR|HEX|BIG_NUMBER|MARKED|GARBLED|BROKEN_RUN|CONTROL|CHECK)W+"},
    /* Seconds since 1970, or thousandths or millionths of them */
    {"EPOCH", .is = "1[5-9]D{8}(D{3}){0,2}!W"},
    /* 10:15:20.123, 10:15 pm */
    {"CLOCK", .is = "(D+:[0-5]D:[0-5]D|D+:[0-5]D&%.|&([0-5]D|D:)D+:[0-5]D!,)"
                    "(%.D+|,D{3}!W|:D{3,4})?(z|%+D+:D+)?(S[ap]m!W)?"},
    /* 2024-01-15, 15.01.2024, 1/15/24 */
    {"DATE", .is = "D{4}-D{2}-D{2}|D{2}[.-]D{2}[.-]D{4}|D+/D+/D+|"
                   "D{1,2}[./-]D{1,2}([.-]D{2})?&(S~D+:D+:)"},
    /* Before a time: 15-Jan-2024, 15 Jan 2024, Jan 15 */
    {"NAMED_DATE", .is = "(D{1,2}[ /-][a-z]{3}[ /-]D{2,4}|[a-z]{3}S+D{1,2}(,?S~D{4})?)"
                         "&(,?S+D+:D{2}:D{2}(%.D+)?!(W|:H))"},
    /* 192.168.1.10:502 */
    {"IP", .is = "(NUMBER%.){3}NUMBER(:D+)?"},
    {"UUID", .is = "H{8}(-H{4}){3}-H{12}"},
    /* Any of these five, or a number with a decimal point */
    {"FIGURE", .is = "&(D+[:./-]|H{8}-)(DATE(t~CLOCK)?|CLOCK|IP|UUID|D+%.D+[cfs]?)!(W|[:.+-]H)|"
                     "NAMED_DATE"},

    /* ---- Labels. A label is any number of parts, and then an end ---- */
    /* A word, a figure, a sign, or a value that clearly belongs to the label */
    {"LABEL_PART", .is = "(FIGURE|[#-]D+&(:H{2}S)|"
        "MAC&([%]:]S+(PAIR|H{4}))|"                         /* from 00:11:22:33:44:55: */
        "!CHECK~NAME=(D{3,}&:|D&:|D{2}&(:(S|H{4}|0x)))|"    /* len=8: */
        "!PAIR~H{1,8}h?&([:)%]]!(W{2}:))|D{3,}-|"           /* [0a], 000012- */
        "(WORD|D+)DOTS%.*&([^:]*:S)|"                       /* Reading... done: */
        "!(^|PAIR)MARKED&([^:=]*[:=])|"                     /* handle 0x12 value: */
        "OTHER|!(:S+BYTE( [,|=-] |GAP)BYTE)SIGN) "},        /* but not TX: 12, 01 03 */
    /* What shows that the label is over: a colon, an arrow, a bracket, a time, or a word with no
     * COUNT after it */
    {"LABEL_END", .is =
        "(!CHECK(KEY [:=]?|TRANSFER(S+|=)|SETTING|WORD(S+|-)!COUNT&(H|MARKED)|WORD &[([{\"'`])|"
        "FIGURE|COLUMN|D{3,}-|H{1,8}h?[:.)%]]S|"
        "[:=](S|!COUNT!(D, BYTE))|[)%]][:=]?|<-+|[<>|*,;]|-S|^)"
        " ([([{\"'`] )*(&(H{2}:H{2}$)|!FIGURE)!COLUMN"},
    /* A number that may belong to the word before it, or be the first byte: seq 12 01 02 */
    {"COUNT", .is = "!([01]{8})(NUMBER|H)S+(H+!W|MARKED)"},
    /* Keywords of logs that only data follows */
    {"KEY", .is = "(txd?|rxd?|data|payload|id|<buffer)!W"},
    /* The other keywords after which a number is the first byte: Sent 11 03 00 */
    {"TRANSFER", .is = "(sent|sending|send|received|receive|recv|rcvd|got|read|write|wrote|in|out|"
                       "request|query|command|cmd|response|reply|answer|hex|raw|buffer|buf)!W"},
    /* A name with its value: #3, rssi=-71, t=1500 */
    {"SETTING", .is = "(#D+|NAME [:=]? -D+|NAME[:=]UNLIKE_BYTES)S"},
    /* A number that is written differently from the bytes after it */
    {"UNLIKE_BYTES", .is = "D{3,}&(S~PAIR)|D+&(S0x)|D{1,2}&(S~H{4})|D{3,5}&(S~H{6})|"
                           "D&(S(BYTE )*?0H)"},
    /* A cell of a table, before the cell with the bytes */
    {"COLUMN", .is = "(!(D{11}|[01]{8}|D{2,3}GAP~H{1,3}$)NUMBER|[a-f])GAP"
                     "&((0x)?H+(% (H|0x)|$))|WORD~GAP"},
    /* At the start of a line, a time or a counter that could also be bytes: 123456 01 02 */
    {"TIME_OR_BYTES", .is = "D{2}:D{2}:D{2}S+&((H{4}|H{2}(:H{2}){1,2}|(H{2} ){1,2})$)|"
        "&NUMBER~D{2,10}% &MARKED|D{6,10}(S+|, )&PAIR|"
        "&NUMBER~D{4,5}(S+|, )&(BYTE([ ,:-]+BYTE){2})"},
    /* A line of only digits and separators, in which some are clearly not bytes */
    {"STAMPED", .is = "%[? (D{2}:D{2}:D{2}|EPOCH|&(D+%.D{3})FIGURE)%]?S+!(H{2}[:.-]H)|"
        "&(D%.|D+%.D!W)FIGURE[ ,\t]+BYTE!%.|"              /* 12.5 01 02 */
        "DATE~S~CLOCK|(CLOCK|%[?NUMBER[%].:])S+%[LONG_RUN|"
        "([^ a-f]+S)?([a-f]{3,6}|[a-f])(:S|:BYTE!:|S-S)|"   /* face: 01 02 */
        "BYTE(S~BYTE!(%.|:))+S~FIGURE$"},                   /* 01 02 21.50 */
    /* In such a line, what is data but may not be meant so: 3ffb4280 01 02 03 04, 01 02 03 -67dB */
    {"UNLIKE_START", .is = "HERE(MAC&(S+BYTE~S)|FIGURE&([ ,\t]+!FIGURE~H)!(S+D{4})|"
                           "(0x)?H{6,16}&(:?(S+BYTE){4})|"
                           "NUMBER&((, |\t)MARKED|\tH{2}[:-]H)|D+:D{2}&(S+H{2}[:-]H)|"
                           "(S*((D+[.:-])+D+|&(D{4})NUMBER|[a-f]{4,})&S)+&(S+PAIR(S+BYTE)*$)|"
                           "(!(:S).)+&(:S(!(:S).){10,}$))"},
    {"UNLIKE_END", .is = "BYTE([ ,\t]+BYTE!(%.D))+(S+&(-|D+%.D)|, |GAP&(D{3}))HERE(- )?D+(%.D+)?(S?H+)?$"},

    /* ---- Notes ---- */
    /* All that follows the bytes */
    {"NOTE", .is = "([)%]}\"'`>]|!DOTS%.!W|S+&[)%]}])*(( (--|__)!W)+(S+%|[^|]*%|$)?)?"
        "([ ,;|)%]}]*$| LITERAL.*| %(SIZE%)$| #D+$|SIGNED_NOTE|GAP&(WORD|FIGURE)NOTE_PART+$|"
        "DIRECT_NOTE)"},
    /* After a sign, a note may hold a short value that has a name: (status 0x12) */
    {"SIGNED_NOTE", .is = "(![:-]|[:-]!W) &[([{\"'<>|=:#*!-]&(NOTE_PART*?(WORD|FIGURE)|SIGN+$)"
                          "(NAMED_VALUE|NOTE_PART)+$"},
    /* Directly after the bytes, a note may not end in a number */
    {"DIRECT_NOTE", .is = "( [,;] !BYTE|S+&WORD|(S+|, )&(!(D{2}%.D{2}$)FIGURE))"
                          "(NAME [:=] -?D+ |!((D{2})+%.?$)NOTE_PART)+$"},
    /* A word, a figure or a sign */
    {"NOTE_PART", .is = "(CHECK|FIGURE|[a-f]{2}&(S~WORD)|-D+!W|OTHER|SIGN) "},
    /* status: 0x12 */
    {"NAMED_VALUE", .is = "!CHECK~WORD [:=]? !(PAIR|FIGURE)(MARKED|H{2,4}!W) "},
    /* The count of bytes in 01 02 03 (3) */
    {"SIZE", .is = "D+&(%)$)", SIZE},

    /* ---- Titles ---- */
    /* A title holds nothing that looks like a frame, whole or mistyped */
    {"TITLE_PART", .is = "(FIGURE|DOTS|!(LIKE_FRAME|LITERAL)(W+|SIGN)) "},
    {"LIKE_FRAME", .is = "PAIR|BIG_NUMBER|&(H{4})HEX|0xH{9}|H~S~HEX|"
        "H+S+H+S+!FIGURE~H+!W|H{4}S+!FIGURE(H{2}){1,2}!W|"
        "GARBLED|BYTE~S+SLIP~S+BYTE|&(D|.D)TYPO~S+BYTE|BYTE~S+&(D|.D)TYPO"},

    /* ---- Logs ---- */
    /* A word, a figure or a sign, up to where bytes begin */
    {"ANY", .is = "(FIGURE|MAC|!(H{2}([ \t:-]+|,H{2},)H{2}!W|0xH{1,2}S+0x|LITERAL)(W+|.)) "},
    /* The rest of a line that has no bytes */
    {"SUMMARY", .is = "(!(S~BYTE~S+BYTE~S|S&(H{6})HEX$).)*$"},
    /* An address in tcpdump's lines */
    {"ADDRESS", .is = "([0-9a-z-]*[.:]){3}[0-9a-z.:-]*"},
    /* 00:11:22:33:44:55 */
    {"MAC", .is = "H{2}([:-]H{2}){5}!(W|[:-]H)"},
    /* A CAN identifier; one of 11 bits; one too wide for a byte; one after "ID" */
    {"ID", .is = "(0x)?H{1,8}[xh]?!W", ID},
    {"SHORT_ID", .is = "&((0x)?[0-7]H{2}!W)ID"},
    {"PADDED_ID", .is = "&((0x)?(H{7,8}|!(NUMBER&S)H{4}|H{3})[xh]?!(W|[:.-]H))ID"},
    {"NAMED_ID", .is = "(can_?|arbitration_)?id(entifier)? [:=]? !(PAIR|H{4}S~H{4}!W)ID"},
    /* A column between the identifier and the length: Rx, d, 0 */
    {"FLAG", .is = "(NAME|D!W|00!W|[,;\"|-]) "},
    /* A count of bytes, and CAN's code for one */
    {"LENGTH", .is = "D{1,7}!(W|[:.-]H)", LENGTH},
    {"DLC", .is = "(D{2}|H)!W", LENGTH},
    /* The bytes that a length counts */
    {"BYTES", .field = DATA, .scan = scan_counted},
    /* Anything but more bytes */
    {"REST", .is = "!(% H+!W|`).*"},

    /* ---- Dumps ---- */
    /* A part of the label before a row */
    {"BEFORE_OFFSET", .is = "FIGURE |!(OFFSET|LITERAL|CELLS|H{2}[ \t,:.-]+H{2}!W)"
                            "(H+!W(S+H+!W)*|W+|.) "},
    /* 00000010, or 10: */
    {"OFFSET", .is = "!(FIGURE|CELLS)((0x)?H{4,16}h?!(W|[.,-]H|:(H{2}[:-]|H{3}))|"
                     "(0x)?H{1,3}h?&( [:|]!H)|H{2,3}&GAP)", VALUE},
    /* Not an offset and a row: 01 | 02 | 03 */
    {"CELLS", .is = "BYTE( %| BYTE){2}"},
    /* gdb's name for an address: <buffer+16> */
    {"SYMBOL", .is = "S<W+[^>]{0,40}>&:"},
    /* The sign between an offset and its bytes */
    {"ROW_SIGN", .is = "[:|]|[%]=-]&S", CULPRIT},

    /* ---- Source code ---- */
    /* A word, a sign or a string, up to where bytes begin */
    {"CODE", .is = "FIGURE |!(PAIR|LITERAL|MARKED ,|&(H{6})HEX|%+ b?QUOTE)(STRING|W+[\"']?|.) "},
    /* Text in quotes */
    {"STRING", .is = "b?('(\\.|[^'])*'|\"(\\.|[^\"])*\")"},
    /* A string with a b before it, or an escape in it */
    {"LITERAL", .is = "&(b|'[^'\\]*\\|\"[^\"\\]*\\)STRING"},
    /* Strings that are joined, with a literal among them */
    {"STRINGS", .is = "&((!LITERAL~STRING %+? ){0,50}LITERAL)STRING( %+? STRING)*", DATA},
    /* Elements in brackets, with commas between them */
    {"LIST", .is = "[([{] ELEMENT(, ELEMENT)*,? [)%]}]", DATA},
    /* A value, perhaps with a cast or a suffix: (byte) 0x9a, 10u8 */
    {"ELEMENT", .is = "(%(W+( W+)?%) )?ELEMENT_VALUE(_?u8?)?(%.tobyte%(%))?!W "},
    {"ELEMENT_VALUE", .is = "'(\\xH{1,2}|\\[0-7]{1,3}|\\.|.)'|QUOTE~BYTE~QUOTE|"
                            "0xH+|0b[01]{3,}|-?(0|[1-9]D*)", VALUE},
    /* What comes before the list of an array: = {, vec![, bytes([ */
    {"DECLARATION", .is = "([=%]] |W+)&%{(%{ &%{)?|([!&]|W+%()&%["},
    /* A type of more than one byte */
    {"WIDE_TYPE", .is = "(uint(16|32)(_t|array)?|u16|u32|u?short)!W"},
    {0},
};
/* clang-format on */
