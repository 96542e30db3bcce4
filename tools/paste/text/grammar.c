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
    /* Characters */
    {"D", .is = "[0-9]"},
    {"H", .is = "[0-9a-f]"},
    {"W", .is = "[0-9a-z_?\x7f]"},
    {"S", .is = "[ \t]"},
    {"GAP", .is = "(\t|S{2})S*"},
    {"QUOTE", .is = "[\"'`]"},
    {"DOTS", .is = "%.%.|\1"},
    {"SIGN", .is = "!(W|DOTS|\\(xH|D)|%&h)."},
    {"HERE", .is = "&.|$", CULPRIT},

    /* What could be bytes. HEX is unlike a number or a word: 05, a3, 1a2b, deadbeef. */
    {"BYTE", .is = "((0x|\\x|%$)H{1,2}|H{2}h?)!W"},
    {"MARKED", .is = "(0x|\\x|%$)H+!W"},
    {"NUMBER", .is = "(0|[1-9]D*)!W"},
    {"HEX", .is = "!NUMBER&(H*?D|H{2}!W|H{8})(H{2})+!W"},
    {"BIG_NUMBER", .is = "!(^D{8,10}!W|EPOCH)(D{2}){4,}!(W|[)%]])"},
    {"PAIR", .is = "BYTE(S+|![,;=]!W.)!FIGURE~BYTE|BYTE[,;] BYTE!(S~BYTE)|"
                   "BYTE( [|/+_-] BYTE){2}|MARKED ,? MARKED"},
    {"RUN", .field = DATA, .scan = scan_run},
    {"LONG_RUN", .field = DATA, .scan = scan_long_run},
    {"FRAME", .is = "&(LONG_RUN|PAIR|MARKED|BIG_NUMBER|!([a-f]{2}% WORD)HEX|RUN[,;]*$)RUN"},
    {"CONTROL", .is = "(soh|stx|etx|eot|dle|esc|nul|cr|lf)!W"},
    {"CHECK", .is = "(crc~D*|checksum|chksum|cksum|check|chk|cs|sum|fcs|lrc|bcc)"
                    " [:=]? CHECK_VALUE"},
    {"CHECK_VALUE", .is = "!WORD(0x)?H{2,}!W", CHECK},

    /* What could be mistyped bytes. GARBLED: 0x4g, ox46, 4633do3b. SLIP: 4g, ao, ??, at. */
    {"GARBLED", .is = "0x!(H+!W)W|!0W~xH{2}!W|!(0x)&(W{6})&(W*?D)(H*W~H*!W|!(D+!W)H{7,}!W)"},
    {"SLIP", .is = "(H~W|W~H|[oilx?]{1,2})!W|GARBLED"},
    {"TYPO", .is = "&([0-9oilx?]|.[0-9oilx?])!(H+!W)SLIP|GARBLED"},
    {"BROKEN_RUN", .is = "!WORD~W{1,2}[:-]W{2}[:-]H"},

    /* What could not. OTHER also takes numbers, and words such as "at" and "8n1". */
    {"WORD", .is = "[a-f]{3}([a-f]{2})?!W|!(D|H+!W|SLIP|CONTROL)W+"},
    {"NAME", .is = "!(H+!W)W+"},
    {"OTHER", .is = "!(PAIR|HEX|BIG_NUMBER|MARKED|GARBLED|BROKEN_RUN|CONTROL|CHECK)W+"},
    {"EPOCH", .is = "1[5-9]D{8}(D{3}){0,2}!W"},
    {"CLOCK", .is = "(D+:[0-5]D:[0-5]D|D+:[0-5]D&%.|&([0-5]D|D:)D+:[0-5]D!,)"
                    "(%.D+|,D{3}!W|:D{3,4})?(z|%+D+:D+)?(S[ap]m!W)?"},
    {"DATE", .is = "D{4}-D{2}-D{2}|D{2}[.-]D{2}[.-]D{4}|D+/D+/D+|"
                   "D{1,2}[./-]D{1,2}([.-]D{2})?&(S~D+:D+:)"},
    {"IP", .is = "(NUMBER%.){3}NUMBER(:D+)?"},
    {"UUID", .is = "H{8}(-H{4}){3}-H{12}"},
    {"FIGURE", .is = "&(D+[:./-]|H{8}-)(DATE(t~CLOCK)?|CLOCK|IP|UUID|D+%.D+[cfs]?)!(W|[:.+-]H)"},

    /* A label is LABEL_PART*? LABEL_END. After a word, a COUNT may also be the first byte. */
    {"LABEL_PART", .is = "(FIGURE|[#-]D+&(:H{2}S)|"
        "!CHECK~NAME=(D{3,}&:|D&:|D{2}&(:(S|H{4}|0x)))|"    /* len=8: */
        "!PAIR~H{1,8}h?&([:)%]]!(W{2}:))|D{3,}-|"           /* [0a], 000012- */
        "!(^|PAIR)MARKED&([^:=]*[:=])|"                     /* handle 0x12 value: */
        "OTHER|!(:S+BYTE( [,|=-] |GAP)BYTE)SIGN) "},        /* but not TX: 12, 01 03 */
    {"LABEL_END", .is = "(!CHECK(KEY [:=]?|SETTING|WORD(S+|-)!COUNT&(H|MARKED)|WORD &[([{\"'`])|"
        "FIGURE|COLUMN|D{3,}-|H{1,8}h?[:.)%]]S|"
        "[:=](S|!COUNT)|[)%]][:=]?|[<>|*,;]|-S|^)"
        " ([([{\"'`] )*(&(H{2}:H{2}$)|!FIGURE)!COLUMN"},
    {"COUNT", .is = "(NUMBER|H)S+(H+!W|MARKED)"},
    {"KEY", .is = "(txd?|rxd?|data|payload|id|<buffer)!W"},
    {"SETTING", .is = "(#D+|NAME [:=]? -D+|NAME[:=]UNLIKE_BYTES)S"},
    {"UNLIKE_BYTES", .is = "D{3,}&(S~PAIR)|D+&(S0x)|D{1,2}&(S~H{4})|D{3,5}&(S~H{6})|"
                           "D&(S(BYTE )*?0H)"},
    {"COLUMN", .is = "(!(D{11})NUMBER|[a-f])GAP&((0x)?H+(% (H|0x)|$))|WORD~GAP"},
    /* At the start of a line, these may be a time or a counter, and may be bytes. */
    {"TIME_OR_BYTES", .is = "D{2}:D{2}:D{2}S+&((H{4}|H{2}(:H{2}){1,2}|(H{2} ){1,2})$)|"
        "&NUMBER~D{2,10}% &MARKED|D{6,10}(S+|, )&PAIR|"
        "&NUMBER~D{4,5}(S+|, )&(BYTE([ ,:-]+BYTE){2})"},
    /* And these keep a line of digits and separators from being all bytes. */
    {"STAMPED", .is = "%[? (D{2}:D{2}:D{2}|EPOCH|&(D+%.D{3})FIGURE)%]?S+!(H{2}[:.-]H)|"
        "DATE~S~CLOCK|(CLOCK|%[?NUMBER[%].:])S+%[LONG_RUN|"
        "([^ a-f]+S)?([a-f]{3,6}|[a-f])(:S|:BYTE!:|S-S)|"   /* face: 01 02 */
        "BYTE(S~BYTE!(%.|:))+S~FIGURE$"},                   /* 01 02 21.50 */

    /* A note after a sign may hold a short value that has a name. One that follows the bytes
     * directly may not even end in a number. */
    {"NOTE", .is = "([)%]}\"'`>]|!DOTS%.!W|S+&[)%]}])*( --!W)*"
        "([ ,;|)%]}]*$| LITERAL.*| %(SIZE%)$| #D+$|SIGNED_NOTE|GAP&(WORD|FIGURE)NOTE_PART+$|"
        "DIRECT_NOTE)"},
    {"SIGNED_NOTE", .is = "(![:-]|[:-]!W) &[([{\"'<>|=:#*!-]&(NOTE_PART*?(WORD|FIGURE)|SIGN+$)"
                          "(NAMED_VALUE|NOTE_PART)+$"},
    {"DIRECT_NOTE", .is = "( [,;] !BYTE|S+&(WORD|!(D{2}%.D{2}$)FIGURE))"
                          "(NAME [:=] -?D+ |!((D{2})+%.?$)NOTE_PART)+$"},
    {"NOTE_PART", .is = "(CHECK|FIGURE|[a-f]{2}&(S~WORD)|-D+!W|OTHER|SIGN) "},
    {"NAMED_VALUE", .is = "!CHECK~WORD [:=]? !(PAIR|FIGURE)(MARKED|H{2,4}!W) "},
    {"SIZE", .is = "D+&(%)$)", SIZE},

    /* A title has nothing that looks like a frame, whole or mistyped. */
    {"TITLE_PART", .is = "(FIGURE|DOTS|!(LIKE_FRAME|LITERAL)(W+|SIGN)) "},
    {"LIKE_FRAME", .is = "PAIR|BIG_NUMBER|&(H{4})HEX|0xH{9}|H~S~HEX|"
        "H+S+H+S+!FIGURE~H+!W|H{4}S+!FIGURE(H{2}){1,2}!W|"
        "GARBLED|BYTE~S+SLIP~S+BYTE|&(D|.D)TYPO~S+BYTE|BYTE~S+&(D|.D)TYPO"},

    /* Logs. ANY stops where bytes begin, and a SUMMARY is the rest of a line that has none. */
    {"ANY", .is = "(FIGURE|MAC|!(H{2}([ \t:-]+|,H{2},)H{2}!W|0xH{1,2}S+0x|LITERAL)(W+|.)) "},
    {"SUMMARY", .is = "(!(S~BYTE~S+BYTE~S|S&(H{6})HEX$).)*$"},
    {"ADDRESS", .is = "([0-9a-z-]*[.:]){3}[0-9a-z.:-]*"},
    {"MAC", .is = "H{2}([:-]H{2}){5}!(W|[:-]H)"},
    {"ID", .is = "(0x)?H{1,8}[xh]?!W", ID},
    {"SHORT_ID", .is = "&((0x)?[0-7]H{2}!W)ID"},
    {"PADDED_ID", .is = "&((0x)?(H{7,8}|!(NUMBER&S)H{4}|H{3})[xh]?!(W|[:.-]H))ID"},
    {"NAMED_ID", .is = "(can_?|arbitration_)?id(entifier)? [:=]? !(PAIR|H{4}S~H{4}!W)ID"},
    {"FLAG", .is = "(NAME|D!W|00!W|[,;\"|-]) "},
    {"LENGTH", .is = "D{1,7}!(W|[:.-]H)", LENGTH},
    {"DLC", .is = "(D{2}|H)!W", LENGTH},
    {"BYTES", .field = DATA, .scan = scan_counted},
    {"REST", .is = "!(% H+!W|`).*"},

    /* Dumps */
    {"BEFORE_OFFSET", .is = "FIGURE |!(OFFSET|LITERAL|H{2}[ \t,:.-]+H{2}!W)(H+!W(S+H+!W)*|W+|.) "},
    {"OFFSET", .is = "!FIGURE((0x)?H{4,16}h?!(W|[.,-]H|:(H{2}[:-]|H{3}))|"
                     "(0x)?H{1,3}h?&( [:|]!H)|H{2,3}&GAP)", VALUE},
    {"SYMBOL", .is = "S<W+[^>]{0,40}>&:"},
    {"ROW_SIGN", .is = "[:|]|[%]=-]&S", CULPRIT},

    /* Source code. A LITERAL is a string with a b before it or an escape in it. */
    {"CODE", .is = "FIGURE |!(PAIR|LITERAL|MARKED ,|&(H{6})HEX|%+ b?QUOTE)(STRING|W+[\"']?|.) "},
    {"STRING", .is = "b?('(\\.|[^'])*'|\"(\\.|[^\"])*\")"},
    {"LITERAL", .is = "&(b|'[^'\\]*\\|\"[^\"\\]*\\)STRING"},
    {"STRINGS", .is = "&((!LITERAL~STRING %+? ){0,50}LITERAL)STRING( %+? STRING)*", DATA},
    {"LIST", .is = "[([{] ELEMENT(, ELEMENT)*,? [)%]}]", DATA},
    {"ELEMENT", .is = "(%(W+( W+)?%) )?ELEMENT_VALUE(_?u8?)?(%.tobyte%(%))?!W "},
    {"ELEMENT_VALUE", .is = "'(\\xH{1,2}|\\[0-7]{1,3}|\\.|.)'|QUOTE~BYTE~QUOTE|"
                            "0xH+|0b[01]{3,}|-?(0|[1-9]D*)", VALUE},
    {"DECLARATION", .is = "([=%]] |W+)&%{(%{ &%{)?|([!&]|W+%()&%["},
    {"WIDE_TYPE", .is = "(uint(16|32)(_t|array)?|u16|u32|u?short)!W"},
    {0},
};
/* clang-format on */
