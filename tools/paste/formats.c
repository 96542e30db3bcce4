/* Every format of one line. text/pattern.h explains the notation, and text/grammar.c the names. */
#include "formats.h"

#define LABEL "LABEL_PART*?LABEL_END~"

static enum verdict no_frame(struct reading *reading)
{
    (void)reading;
    return NO_FRAME;
}

/* The first format that fits decides, unless its reader says NOT_MINE. One that has a reason in
 * place of a reader refuses the word at HERE. tests/vectors/layouts has samples of each. */
/* clang-format off */
static const struct format {
    const char *pattern;
    format_reader *read;
    const char *reason;
    enum { ALWAYS, HEX_ONLY, BITS_ONLY, LOGS_ONLY } when;
} formats[] = {
    /* The ruler above a dump, plain hex, and a polynomial */
    {"((NAME|SIGN|S)*0{1,2} 0?1 0?2 0?3 0?4 0?5 0?6 0?7|87654321 0011) .*", .read = read_caption},
    {"H{2}((% H{2})+|(H{2})*)$", read_bare, .when = HEX_ONLY},
    {".*", read_polynomial, .when = BITS_ONLY},

    /* candump, also with -i, -8 and -e: can0 2A5 [2] 01 02. Its logs: can0 2A5#0102 */
    {"ANY*?PADDED_ID[>:]? [%[{] DLC[%]}] (remote|rtr).*", .read = no_frame},
    {"ANY*?PADDED_ID %[LENGTH%] &([01]{8}!W)BYTES~REST", .read = read_binary},
    {"ANY*?PADDED_ID[>:]? %[ LENGTH%] :? BYTES?REST", .read = read_counted},
    {"ANY*?PADDED_ID~S+%{DLC%} BYTES?REST", .read = read_classic},
    {"error-counter-tx-rx%{.*", .read = no_frame},
    {"ANY*?&((H{8}|H{3})#)ID#(r.*|!(S+H+!W)(#H)?HERE(H|%.H)*(_H)?!W~REST)", .read = read_can_log},
    /* rtl_433: {12}463. Its "len" lines repeat that. */
    {"(^(!(%{ NUMBER%})!(BYTE %{)ANY)*)?%{ &NUMBER~LENGTH%} HERE.*", .read = read_bit_row},
    {"lenS{7}: D+ dataS{6}: H*,?$", .read = no_frame},
    /* Vector ASC: 0.02 1 2A5 Rx d 2 01 02 */
    {"(date|begin triggerblock) WORD WORD D+ D+:D+.*", .read = no_frame},
    {"base HERE~dec .*", .reason = "means that this log is decimal; --decimal reads it", HEX_ONLY},
    {"FIGURE D+ (ID|W+) WORD d DLC BYTES?REST", .read = read_vector},
    {"FIGURE D+ W+ (rx|txrq|tx) r .*", .read = no_frame},
    {"FIGURE (canfd|can)? D+ (rx|tx)? (errorframe|statistic|status) .*", .read = no_frame},
    {"FIGURE canfd D+ WORD W+ (!([01] )W+)? [01] [01] W+ 0 .*", .read = no_frame},
    {"FIGURE canfd D+ WORD (ID|W+) (!([01] )W+)? [01] [01] W+ LENGTH BYTES?.*",
     .read = read_vector},
    /* PEAK TRC: 1 1059.900 DT 1 02A5 Rx - 2 01 02 */
    {"D+%) [0-9.]+ ANY*?(warng|error|ffffffff|rtr) .*", .read = no_frame},
    {"D+ FIGURE (rr|st|er|ec|ev) (D+S+(-|ID [rt]x)|ID? [rt]x|WORD).*", .read = no_frame},
    {"D+ FIGURE dt (D{1,2}S)? ID [rt]x -? DLC BYTES?$", .read = read_classic},
    {"D+ FIGURE (fd|fb|fe|bi) (D{1,2}S)? ID [rt]x -? DLC BYTES?$", .read = read_flexible},
    /* python-can's error and remote frames, and CANedge */
    {"timestamp: FIGURE id: ID (W+ )*?[er] (W+ )*?dlc?:.*", .read = no_frame},
    {"ANY*?is_(error|remote)_frame=true.*", .read = no_frame},
    {"FIGURE;D+;ID;[01];D+;LENGTH(;[01]){3,};BYTES?$", .read = read_counted},
    /* tcpdump's line about a packet */
    {"ANY*?ip6? (%((tos|class|flowlabel|hlim) |[^ ]+S>S)SUMMARY", .read = no_frame},
    {"ANY*?(ethertype |%(oui |arp, )SUMMARY", .read = no_frame},
    {"ANY*?ADDRESS~S>S~ADDRESS,? &(WORD|FIGURE|%[)SUMMARY", .read = no_frame},
    /* An Ethernet address, an ESP32 that starts, and PowerShell's heading of a dump */
    {"ANY*?(to|from|(mac|bssid)( address)?( :)?) MAC~SUMMARY", .read = read_title},
    {"(entry 0x4|load:0x)H{7,8}!W~SUMMARY", .read = no_frame},
    {"label: WORD[^<]*<H{8}>$", .read = no_frame},
    /* Headings of tables: ID,LEN,D1,D2,D3 */
    {"(WORD|id|SIGN|S)*?(identifier|id) (WORD|SIGN|S)*?d[01][ ,;.\t]+d?[12][ ,;.\t]+d?[23]!W.*",
     .read = read_heading},
    {"(NAME|SIGN|S)*?(dlc|length|len)!W(NAME|![:=]SIGN|S)*$", .read = read_heading},
    {"%*%*%*(busmaster|start|end) .*", .read = no_frame},
    /* Lengths that have a name: DLC: 2 Data: 01 02, len=2 01 02, 2 bytes: 01 02 */
    {"ANY*?dlc? [:=]? (LENGTH ,? (remote|rtr)|0 !(data|[,:])&WORD).*", .read = no_frame},
    {"ANY*?dlc? [:=]? DLC ,? (data [:=]?)? (BYTES~REST|$)", .read = read_classic},
    {"ANY*?(length|len|size) [:=]? LENGTH [)%],:]* (data [:=]?)? BYTES~NOTE", .read = read_stated},
    {"ANY*?LENGTH bytes [)%]:=]* BYTES~NOTE", .read = read_stated},

    /* Source code. After !^ comes a further frame of the same line. */
    {"CODE*?(unhexlify|a2b_hex|b16decode)%( b?QUOTE~RUN~QUOTE %).*", .read = read_quoted},
    {"&([^%[{]*.)CODE*?HERE~WIDE_TYPE CODE*?DECLARATION~LIST",
     .reason = "makes this a list of more than bytes, whose order is unknown; list the bytes"},
    {"!^LIST|CODE*?(DECLARATION&(. ELEMENT,)|= &%{|&(. ELEMENT,[^;]*[)%]}];))LIST",
     .read = read_declared_list},
    {"(!^|&(LIST ,?$))LIST|CODE*?&(. ELEMENT,)LIST", .read = read_list},
    {"CODE*?(DECLARATION|= )[([{] !(!0xRUN ,? [)%]}]|b?QUOTE|[([{])&([^)%]}]*?(0x|D ,))"
     "(ELEMENT(, |&[^,]|$))*HERE",
     .reason = "is not a plain number, or the list is never closed; write each byte as a number"},
    {"CODE*?STRINGS", .read = read_strings},
    {"(!^|CODE*?[%[{] &(QUOTE~RUN~QUOTE))QUOTE~RUN~QUOTE (, &QUOTE|[%]}].*)", .read = read_quoted},

    /* CAN tables, as from SavvyCAN, BUSMASTER, Kvaser and TRC 1: 2A5 Rx 2 01 02, 2A5 02 01 02 */
    {"ANY*?!(^NUMBER&(D{4}))PADDED_ID FLAG*?&(D!W)LENGTH [,;\"| \t]*"
     "(&(BYTE|H{4})BYTES~REST|&(H~S)BYTES$|[,;]*$)", read_table_row, .when = HEX_ONLY},
    {"ANY*?PADDED_ID FLAG*?&(D{2}!W)LENGTH [,;\"| \t]*BYTES~REST", read_padded_length,
     .when = HEX_ONLY},
    /* Only an identifier, or only a length: ID: 2A5 01 02, 2A5 01 02, 3 01 02 03 */
    {"ANY*?NAMED_ID ,? (data [:=]?|:)? RUN~NOTE", .read = read_uncounted},
    {"ANY*?&(H{8} |(0x)?[0-7]H{2} )ID :? &BYTE~RUN~NOTE", read_lone_identifier, .when = HEX_ONLY},
    {"(FIGURE &(H+S+D~S)ID )?(FIGURE |!(H+!W)ANY)*?&(D~S)LENGTH BYTES~NOTE", read_lone_length,
     .when = HEX_ONLY},
    /* Bytes, and the same as text or in binary: 41 42  AB */
    {LABEL "&((0x)?H{2}((S(0x)?H{2}!W)+(GAP|S?[:=|]|S[01]{8})|GAP~BYTE))HERE", read_with_copy,
     .when = HEX_ONLY},

    /* What would pass for digits and separators, but means something else */
    {"\\xH{3,}$", .read = read_database_hex},
    {"&((!(\\xH).)*\\xH)(\\xH{1,2}!W|!(\\x)(STRING|W+!(\\x)|!W.))*HERE(W|\\x)",
     .reason = "may be hex, or text with an escape in it; write b'...' around the frame, or write "
               "every byte in hex"},
    {"&((!(--).)*--)(!(BYTE( --)+ BYTE!(S~WORD)).)*BYTE HERE--",
     .reason = "may stand for a missing byte; write the byte, or delete the --"},
    {"HERE0b[01]{8}( ,? 0b[01]{8})+$", .reason = "looks binary; --bits reads it", HEX_ONLY},
    {"HERE%*$", .reason = "stands for repeated rows, and there are no offsets to count them by; "
                          "dump the file again with -v"},
    {"ANY*?xxd ANY*?-HERE~e.*",
     .reason = "makes xxd show words in the machine's byte order; dump the file again without -e"},
    {"HERE[$!]WORD,[^*]*%*H{2}$", .reason = "starts a frame that is text; --text reads it"},

    /* A time or a counter, then bytes: 1700000000 01 02, 12345 01 02, 7,01 02 */
    {"TIME_OR_BYTES~RUN~NOTE", read_alike, .when = HEX_ONLY},
    {"EPOCH~S+FRAME~NOTE", read_run, .when = HEX_ONLY},
    {"&(NUMBER|00)(D{2}){2,}D~S+&(BYTE~S~BYTE)RUN~NOTE", read_run, .when = HEX_ONLY},
    {"(D~S-S|!(D{2}!W)NUMBER(, |\t))&(H{2}[ :-]H{2}|H{4}% H|(&(H{6})HEX|0xH{6,})$)RUN~NOTE",
     read_run, .when = HEX_ONLY},
    {"HERE~TIME_OR_BYTES", .reason = MAY_BELONG "write it like the bytes, or delete it", HEX_ONLY},
    /* [10:15:20] 01 02, 12: 01 02, 1234: 01 02, and 01 02 10:15:20 */
    {"!(H{2}[:.]H{2}S+H{2}[:.-]H)[%[(]? FIGURE( FIGURE)? [%]):,-]? "
     "!(FIGURE|H$|COLUMN|D+,(BYTE~S|H{6}))FRAME~NOTE", .read = read_run},
    {"%[? HERE~H{2}( [%]:.|=-]S+|, |GAP&(H{2}% H|H{4}|0xH{4}|\\x))"
     "&(H{2}[ ,:-]H{2}!W|H{4}|MARKED)RUN~NOTE", read_numbered, .when = HEX_ONLY},
    {"%[? !(D{2}!W)(H!W|NUMBER|H{4,8}&(.S+BYTE~S~BYTE))[%]:.]S+FRAME~NOTE", read_run,
     .when = HEX_ONLY},
    {"&(BYTE~S~BYTE|H{5})RUN&(S+FIGURE$)NOTE", .read = read_run},
    /* Nothing but digits and separators */
    {"&(([0-9a-fx_ \t,:{}%[%]\\-]+|!DOTS%.)*($|%())!STAMPED", .read = read_bare},

    /* A label, bytes and a note */
    {LABEL "RUN ,? and HERE(0x)?H+%.?$", .read = read_sentence},
    {LABEL "LONG_RUN~NOTE", .read = read_run},
    {"LABEL_PART*?!CHECK~WORD[:=]? &(H{2}!W|!COUNT)&(PAIR|COUNT)RUN~NOTE", .read = read_alike},
    {LABEL "&(PAIR|BIG_NUMBER|!NUMBER(0x)?H{4}|"
     "RUN(QUOTE|[)%]}>|,;]*($|GAP| [([<>|#-]| ok| FIGURE)))RUN~NOTE", .read = read_short_run},

    /* Titles */
    {"ANY*?KEY [:=]? HERE~D{2}([:.]D{2}){1,3}$",
     .reason = "may or may not be a frame; if it is, put blanks between its bytes"},
    {"&(TITLE_PART*?!(H+!W)WORD)TITLE_PART*$|(SIGN )+$|DATE CLOCK$", .read = read_title},
    {"DOTS%.*$", no_frame, .when = LOGS_ONLY},
    {"&(ANY*?WORD ANY*?WORD)SUMMARY", .read = read_caption},

    /* Anything else is refused. These only find the word to name. */
    {"ANY*?HERE&((D{1,2}!W ,? )*(-D+|[12]D{2})!W)"
     "(&(-?(1D{2}|2[0-5]D|D{1,2})!W)-?NUMBER ,? ){2,}!(H+!W)",
     .reason = "starts numbers that look decimal; --decimal reads them", HEX_ONLY},
    {"(H+!W|!WORD~W+|[ \t,\\])+$", .read = refuse_digits},
    {"(W+|.)*?(BYTE[ ,:-]+&TYPO|&(GARBLED|TYPO[ ,:-]+BYTE))HERE", .read = refuse_in_note},
    {LABEL "&(LONG_RUN|PAIR)RUN (&(WORD|SIGN)&(NOTE_PART*.)NOTE_PART*|(SIGN )*)HERE.",
     .read = refuse_in_note},
    {"(&(LABEL_PART*.)LABEL_PART*|(WORD|S)*)(SIGN &.)*HERE", .read = refuse_in_label},
};
/* clang-format on */

enum verdict read_format(struct reading *reading)
{
    static struct pattern patterns[COUNT_OF(formats)];
    const bool applies[] = {[ALWAYS] = true,
                            [HEX_ONLY] = reading->notation == IN_HEX,
                            [BITS_ONLY] = reading->notation == IN_BITS,
                            [LOGS_ONLY] = reading->input == A_LOG};
    const char *start = reading->resume != NULL ? reading->resume : reading->line.start;
    reading->match = (struct match){.line = &reading->line, .notation = reading->notation};
    enum verdict verdict = NOT_MINE;
    for (size_t i = reading->resume != NULL ? reading->format : 0;
         i < COUNT_OF(formats) && verdict == NOT_MINE; i++) {
        const struct format *format = &formats[i];
        patterns[i].text = format->pattern;
        if (!applies[format->when] || !matches(&patterns[i], start, &reading->match))
            continue;
        reading->format = i;
        bitstring_clear(&reading->frame.bits);
        verdict = format->read != NULL
                      ? format->read(reading)
                      : refuse_word(reading, reading->match.fields[CULPRIT], format->reason);
    }
    reading->resume = verdict == REFUSED || reading->resume == start ? NULL : reading->resume;
    return verdict;
}
