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
    enum { ALWAYS, HEX_ONLY, DECIMAL_ONLY, BITS_ONLY, LOGS_ONLY, MESSAGES_ONLY } when;
} formats[] = {
    /* ---- Plain forms ---- */
    /* The ruler above a dump: 00 01 02 03 04 05 06 07 ... */
    {"((NAME|SIGN|S)*0{1,2} 0?1 0?2 0?3 0?4 0?5 0?6 0?7|87654321 0011) .*", .read = read_caption},
    /* Only hex bytes: 01 02 03. It comes early because it is the commonest. */
    {"H{2}((% H{2})+|(H{2})*)$", read_bare, .when = HEX_ONLY},
    /* Only decimal bytes: 148-217-007 */
    {"!FIGURE~RUN$", read_run, .when = DECIMAL_ONLY},
    /* A polynomial: x^8+x^5+1 */
    {".*", read_polynomial, .when = BITS_ONLY},

    /* ---- candump ---- */
    /* A remote frame: can0 2A5 [2] remote request */
    {"ANY*?PADDED_ID[>:]? [%[{] DLC[%]}] (remote|rtr).*", .read = no_frame},
    /* With -i: can0 2A5 [2] 00100011 00011110 */
    {"ANY*?PADDED_ID %[LENGTH%] &([01]{8}!W)BYTES~REST", .read = read_binary},
    /* can0 2A5 [2] 01 02 */
    {"ANY*?PADDED_ID[>:]? %[ LENGTH%] :? BYTES?REST", .read = read_counted},
    /* With -8: can0 2A5 {E} 11 22 33 44 55 66 77 88 */
    {"ANY*?PADDED_ID~S+%{DLC%} BYTES?REST", .read = read_classic},
    /* With -e: error-counter-tx-rx{{96}{0}} */
    {"error-counter-tx-rx%{.*", .read = no_frame},
    /* A log: (1700000000.123456) can0 2A5#0102 */
    {"ANY*?&((H{8}|H{3})#)ID#(r.*|!(S+H+!W)(#H)?HERE(H|%.H)*(_H)?!W~REST)", .read = read_can_log},

    /* ---- rtl_433 ---- */
    /* A count of bits, and the bits: {12}463 */
    {"(^(!(%{ NUMBER%})!(BYTE %{)ANY)*)?%{ &NUMBER~LENGTH%} HERE.*", .read = read_bit_row},
    /* A line that repeats them: len       : 40  data      : 4633d03ba3 */
    {"lenS{7}: D+ dataS{6}: H*,?$", .read = no_frame},

    /* ---- Vector ASC ---- */
    /* A heading: date Tue Nov 14 22:13:20 2023 */
    {"(date|begin triggerblock) WORD WORD D+ D+:D+.*", .read = no_frame},
    /* base dec  timestamps absolute */
    {"base HERE~dec .*", .reason = "means that this log is decimal; --decimal reads it", HEX_ONLY},
    /* 0.02 1 2A5 Rx d 2 01 02. A name may stand for the identifier. */
    {"FIGURE D+ (ID|W+) WORD d DLC BYTES?REST", .read = read_vector},
    /* A remote frame: 0.06 1 2A5 Rx r */
    {"FIGURE D+ W+ (rx|txrq|tx) r .*", .read = no_frame},
    /* 1.02 1 ErrorFrame */
    {"FIGURE (canfd|can)? D+ (rx|tx)? (errorframe|statistic|status) .*", .read = no_frame},
    /* CAN FD with no data: 1.0 CANFD 1 Rx 688 0 0 4 0 ... */
    {"FIGURE canfd D+ WORD W+ (!([01] )W+)? [01] [01] W+ 0 .*", .read = no_frame},
    /* CAN FD: 0.03 CANFD 1 Rx 2a5 EngineData 1 0 2 2 01 02 ... */
    {"FIGURE canfd D+ WORD (ID|W+) (!([01] )W+)? [01] [01] W+ LENGTH BYTES?.*",
     .read = read_vector},

    /* ---- PEAK TRC. The data lines of version 1 are among the CAN tables below ---- */
    /* Version 1, with no data: 13) 1861.3 Rx 0100 3 RTR */
    {"D+%) [0-9.]+ ANY*?(warng|error|ffffffff|rtr) .*", .read = no_frame},
    /* Version 2, a remote, status or error frame: 1 1059.900 ST 1 - Rx - 4 00 00 00 08 */
    {"D+ FIGURE (rr|st|er|ec|ev) (D+S+(-|ID [rt]x)|ID? [rt]x|WORD).*", .read = no_frame},
    /* Version 2: 1 1059.900 DT 1 02A5 Rx - 2 01 02 */
    {"D+ FIGURE dt (D{1,2}S)? ID [rt]x -? DLC BYTES?$", .read = read_classic},
    /* Version 2, CAN FD: 1 1059.900 FD 1 0300 Rx - 2 01 02 */
    {"D+ FIGURE (fd|fb|fe|bi) (D{1,2}S)? ID [rt]x -? DLC BYTES?$", .read = read_flexible},

    /* ---- python-can and CANedge ---- */
    /* An error or remote frame: Timestamp: 1.0 ID: 0023 S Rx R DL: 3 */
    {"timestamp: FIGURE id: ID (W+ )*?[er] (W+ )*?dlc?:.*", .read = no_frame},
    /* can.Message(timestamp=0.0, is_error_frame=True, ...) */
    {"ANY*?is_(error|remote)_frame=true.*", .read = no_frame},
    /* A CSV file: 1700000000.013,0x64f,0,0,0,6,LZm/NQcY */
    {"FIGURE,HERE~MARKED(,[01]){3},D+,[0-9a-z+/]*=*$",
     .reason = "is the identifier in python-can's CSV, whose data is base64; convert the file to "
               ".log with can_logconvert"},
    /* CANedge: 1700000000.123450;1;2A5;0;2;2;0;0;0;0102 */
    {"FIGURE;D+;ID;[01];D+;LENGTH(;[01]){3,};BYTES?$", .read = read_counted},

    /* ---- Lines of other programs that look like bytes, and hold no frame ---- */
    /* tcpdump: 12:00:01.123456 IP 10.10.10.11.1234 > 10.20.30.40.1234: UDP, length 4 */
    {"ANY*?ip6? (%((tos|class|flowlabel|hlim) |[^ ]+S>S)SUMMARY", .read = no_frame},
    /* tcpdump: 00:11:22:33:44:55 > 66:77:88:99:aa:bb, ethertype ARP ... */
    {"ANY*?(ethertype |%(oui |arp, )SUMMARY", .read = no_frame},
    /* tcpdump -v: 10.10.10.11.1234 > 10.20.30.40.1234: UDP, length 4 */
    {"ANY*?ADDRESS~S>S~ADDRESS,? &(WORD|FIGURE|%[)SUMMARY", .read = no_frame},
    /* An Ethernet address: Connected to AA:BB:CC:DD:EE:FF */
    {"ANY*?(to|from|(mac|bssid)( address)?( :)?) MAC!(:S+LONG_RUN)SUMMARY", .read = read_title},
    /* A command to SEGGER's debugger: J-Link>mem8 0x20000000 6 */
    {"j-link> mem8?!W.*", .read = no_frame},
    /* An ESP32 that starts: entry 0x400806b4 */
    {"(entry 0x4|load:0x)H{7,8}!W~SUMMARY", .read = no_frame},
    /* PowerShell's Format-Hex: Label: String (System.String) <2E8E3A1F> */
    {"label: WORD[^<]*<H{8}>$", .read = no_frame},
    /* The heading of a table: Time Stamp,ID,LEN,D1,D2,D3 */
    {"(WORD|id|SIGN|S)*?(identifier|id) (WORD|SIGN|S)*?d[01][ ,;.\t]+d?[12][ ,;.\t]+d?[23]!W.*",
     .read = read_heading},
    /* The heading of a table: time,id,dlc,data */
    {"(NAME|SIGN|S)*?(dlc|length|len)!W(NAME|![:=]SIGN|S)*$", .read = read_heading},
    /* ***BUSMASTER Ver 3.2.2*** */
    {"%*%*%*(busmaster|start|end) .*", .read = no_frame},

    /* ---- A length that has a name ---- */
    /* No data: ID: 0x44D DLC: 8 REMOTE REQUEST FRAME */
    {"ANY*?dlc? [:=]? (LENGTH ,? (remote|rtr)|0 !(data|[,:])&WORD).*", .read = no_frame},
    /* DLC: 2 Data: 01 02 */
    {"ANY*?dlc? [:=]? DLC ,? (data [:=]?)? (BYTES~REST|$)", .read = read_classic},
    /* len=2 01 02 */
    {"ANY*?(length|len|size) [:=]? LENGTH [)%],:]* (data [:=]?)? BYTES~NOTE", .read = read_stated},
    /* 2 bytes: 01 02 */
    {"ANY*?LENGTH bytes [)%]:=]* BYTES~NOTE", .read = read_stated},

    /* ---- Source code. What follows !^ is a further frame in the same line ---- */
    /* An assembler's bytes: db 0x01, 0x03 */
    {"%.?db~S+&(MARKED|H+h!W)RUN~NOTE", read_run, .when = HEX_ONLY},
    /* unhexlify("0102") */
    {"CODE*?(unhexlify|a2b_hex|b16decode)%( b?QUOTE~RUN~QUOTE %).*", .read = read_quoted},
    /* uint16_t frame[] = {0x0103, 0x0000}; */
    {"&([^%[{]*.)CODE*?HERE~WIDE_TYPE CODE*?DECLARATION~LIST",
     .reason = "makes this a list of more than bytes, whose order is unknown; list the bytes"},
    /* A declared list, whose plain numbers are decimal: uint8_t frame[] = {0x01, 10}; */
    {"!^LIST|CODE*?(DECLARATION&(. ELEMENT,)|= &%{|&(. ELEMENT,)&(LIST %)*;))LIST",
     .read = read_declared_list},
    /* Any other list: [0x63, 0x2E] */
    {"(!^|&(LIST ,?$))LIST|CODE*?&(. ELEMENT,)LIST", .read = read_list},
    /* uint8_t frame[] = {ADDRESS, 0x03}; */
    {"CODE*?(DECLARATION|= )[([{] !(!0xRUN ,? [)%]}]|b?QUOTE|[([{])&([^)%]}]*?(0x|D ,))"
     "(ELEMENT(, |&[^,]|$))*HERE",
     .reason = "is not a plain number, or a comma or the closing bracket is missing; write each "
               "byte as a number, such as 0x0a"},
    /* b'\x02AB' */
    {"CODE*?STRINGS", .read = read_strings},
    /* frames = ["0102", "0304"] */
    {"(!^|CODE*?[%[{] &(QUOTE~RUN~QUOTE))QUOTE~RUN~QUOTE (, &QUOTE|[%]}].*)", .read = read_quoted},

    /* ---- CAN tables, as from SavvyCAN, BUSMASTER, Kvaser and TRC 1 ---- */
    /* 2A5 Rx 2 01 02 */
    {"ANY*?!(^NUMBER&(D{4}))PADDED_ID FLAG*?&(D!W)LENGTH [,;\"| \t]*"
     "(&(BYTE|H{4})BYTES~REST|&(H~S)BYTES$|[,;]*$)", read_table_row, .when = HEX_ONLY},
    /* A length of two digits: 2A5 02 01 02 */
    {"ANY*?PADDED_ID FLAG*?&(D{2}!W)LENGTH [,;\"| \t]*BYTES~REST", read_padded_length,
     .when = HEX_ONLY},
    /* No length: ID: 2A5 Data: 01 02 */
    {"ANY*?NAMED_ID ,? (data [:=]?|:)? RUN~NOTE", .read = read_uncounted},
    /* No length, and no name for the identifier: 2A5 01 02 */
    {"ANY*?&(H{8} |(0x)?[0-7]H{2} )ID :? &BYTE~RUN~NOTE", read_lone_identifier, .when = HEX_ONLY},
    /* No identifier: 3 01 02 03 */
    {"(FIGURE &(H+S+D~S)ID )?(FIGURE |!(H+!W)ANY)*?&(D~S)LENGTH BYTES~NOTE", read_lone_length,
     .when = HEX_ONLY},

    /* ---- Bytes with a copy ---- */
    /* The same again as text or in binary: 41 42  AB */
    {LABEL "&((0x)?H{2}((S(0x)?H{2}!W)+(GAP|S?[:=|]|S[01]{8})|GAP~BYTE))HERE", read_with_copy,
     .when = HEX_ONLY},

    /* ---- What looks like hex with separators, but means something else ---- */
    /* Hex from a database: \x0102ab */
    {"\\xH{3,}$", .read = read_database_hex},
    /* \x02AB\x03 */
    {"&((!(\\xH).)*\\xH)(\\xH{1,2}!W|!(\\x)(STRING|W+!(\\x)|!W.))*HERE(W|\\x)",
     .reason = "may be hex, or text with an escape in it; write b'...' around the frame, or write "
               "every byte in hex"},
    /* 11 22 -- 44 */
    {"&((!(--).)*--)(!(BYTE( --)+ BYTE!(S~WORD)).)*BYTE HERE--",
     .reason = "may stand for a missing byte; write the byte, or delete the --"},
    /* 0b01000110, 0b00110011 */
    {"HERE0b[01]{8}( ,? 0b[01]{8})+$", .reason = "looks binary; --bits reads it", HEX_ONLY},
    /* The * of od -An */
    {"HERE%*$", .reason = "stands for repeated rows, and there are no offsets to count them by; "
                          "dump the file again with -v"},
    /* The command above a dump: $ xxd -e frame.bin */
    {"ANY*?xxd ANY*?-HERE~e.*",
     .reason = "makes xxd show words in the machine's byte order; dump the file again without -e"},
    /* An NMEA sentence: $GPGLL,1000.00,N*2B */
    {"HERE[$!]WORD,[^*]*%*H{2}$", .reason = "starts a frame that is text; --text reads it"},

    /* ---- A time or a counter, and bytes ---- */
    /* A start that could be bytes too, if the line next to it settles that: 123456 01 02 */
    {"TIME_OR_BYTES~RUN~NOTE", read_alike, .when = HEX_ONLY},
    /* Seconds since 1970: 1700000000 01 02 */
    {"EPOCH(S+|, )FRAME~NOTE", .read = read_run},
    /* An odd number of digits cannot be bytes: 12345 01 02 */
    {"&(NUMBER|00)(D{2}){2,}D~S+&(BYTE~S~BYTE)RUN~NOTE", read_run, .when = HEX_ONLY},
    /* A counter in a column of its own: 1,4633d03ba3 */
    {"(D~S-S|!(D{2}!W)NUMBER(, |\t))&(H{2}[ :-]H{2}|H{4}% H|(&(H{6})HEX|0xH{6,})$)RUN~NOTE",
     read_run, .when = HEX_ONLY},
    /* The same with a tab before other separators: 7 (tab) 46,33,d0 */
    {"!(D{2}!W)NUMBER\t&(BYTE[ ,:-]+BYTE)RUN~NOTE", read_run, .when = HEX_ONLY},
    /* The same start as in the first of these, with nothing to settle it */
    {"HERE~TIME_OR_BYTES", .reason = MAY_BELONG "write it like the bytes, or delete it", HEX_ONLY},
    /* A time: [10:15:20] 01 02 */
    {"!(H{2}[:.]H{2}S+H{2}[:.-]H)[%[(]? FIGURE( FIGURE)? [%]):,-]? "
     "!(FIGURE|H$|COLUMN|D+,(BYTE~S|H{6}))FRAME~NOTE", .read = read_run},
    /* A counter of two digits: 12: 01 02 */
    {"%[? HERE~H{2}( [%]:.|=-]S+|, |GAP&(H{2}% H|H{4}|0xH{4}|\\x))"
     "&(H{2}[ ,:-]H{2}!W|H{4}|MARKED)RUN~NOTE", read_numbered, .when = HEX_ONLY},
    /* The number of an exercise: a) 1101 */
    {"%(?([a-z]|D{1,2})[.)]S+RUN~NOTE", read_run, .when = BITS_ONLY},
    /* Any other counter: 100: 01 02 */
    {"%[? !(D{2}!W)(H!W|NUMBER|H{4,8}&(.S+BYTE~S~BYTE))[%]:.]S+FRAME~NOTE", read_run,
     .when = HEX_ONLY},
    /* An address in memory, or that of a device: 0x20000000: 01 02 */
    {"%[?(MAC&(.S+!MAC~LONG_RUN)|(0x)?H{4,16}&(.S+(PAIR|H{10})))[%]:]S+RUN~NOTE", read_run,
     .when = HEX_ONLY},
    /* A register or the first byte: 0x50: 01 02 */
    {"%[?HERE~MARKED[%]:]S+(PAIR|H{4})!(W*:S)",
     .reason = MAY_BELONG "write it like the other bytes, or delete it", HEX_ONLY},
    /* A time at the end: 01 02 03 10:15:20.123 */
    {"&(PAIR|H{5})RUN&((S+|, )FIGURE$)NOTE", .read = read_run},

    /* ---- Hex with separators ---- */
    /* 0x41,0x42 and 34:46:44 */
    {"&(([0-9a-fx_ \t,:{}%[%]\\-]+|!DOTS%.)*($|%())!STAMPED", .read = read_separated},
    /* A byte in each cell of a table: | 01 | 02 | 03 | and 01; 02; 03 */
    {"%|? HERE~BYTE( [|;] BYTE){2,} [|;]?$", read_cells, .when = HEX_ONLY},

    /* ---- A label, bytes and a note ---- */
    /* The numbers of a table's columns: Byte: 1 2 3 4 */
    {"!(KEY|TRANSFER)WORD :? HERE(0S+)?1S+2S+3S+4(S+D+)*$",
     .reason = "may start the numbers of the columns; put # before the line, or write each byte "
               "with two digits", MESSAGES_ONLY},
    /* A sentence: 0x3456, 0xABCC, and 0xEEEE */
    {LABEL "RUN ,? and HERE(0x)?H+%.?$", .read = read_sentence},
    /* A run too long to be anything but bytes: Serial port: 01 03 00 (ok) */
    {LABEL "LONG_RUN~NOTE", .read = read_run},
    /* A first value that may belong to the label, if the line next to it settles that: bus 36 20
     * 45 */
    {"LABEL_PART*?!CHECK~WORD[:=]? &(H{2}!W|!COUNT)&(PAIR|COUNT)RUN~NOTE", .read = read_alike},
    /* One or two values: TX 0102 */
    {LABEL "&(PAIR|BIG_NUMBER|!NUMBER(0x)?H{4}|"
     "RUN(QUOTE|[)%]}>|,;]*($|GAP| [([<>|#-]| ok| FIGURE)))RUN~NOTE", .read = read_short_run},

    /* ---- Lines with no frame ---- */
    /* RX: 10:15:20 */
    {"ANY*?KEY [:=]? HERE~D{2}([:.]D{2}){1,3}$",
     .reason = "may or may not be a frame; if it is, put blanks between its bytes"},
    /* A message with a field on each line: 03 function */
    {"&BYTE~HERE(MARKED|HEX)S", .reason = MAY_BELONG "put // before a note, or # before a line "
                                           "with no bytes", MESSAGES_ONLY},
    /* The same with the name first: Address 0x01 */
    {"ANY*?HERE(0xH{1,4}!W|&(D|H~D|H{2}$)!NUMBER~BYTE)!(.*?:$)",
     .reason = MAY_BELONG "write only the bytes, or put # before the line", MESSAGES_ONLY},
    /* A byte on each line, with no leading zero: RX: 3 */
    {"ANY*?(KEY [:=]?|->) HERE~H$",
     .reason = MAY_BELONG "write each byte with two digits, or put # before the line",
     MESSAGES_ONLY},
    /* A title: Captured frames */
    {"&(TITLE_PART*?!(H+!W)WORD)TITLE_PART*$|(SIGN )+$|DATE CLOCK$", .read = read_title},
    /* Only dots: ... */
    {"DOTS%.*$", no_frame, .when = LOGS_ONLY},
    /* Any other line of words */
    {"&(ANY*?WORD ANY*?WORD)SUMMARY", .read = read_caption},

    /* ---- Anything else is refused. These only find the word to name ---- */
    /* 1 3 0 0 0 10 197 205 */
    {"ANY*?HERE&((D{1,2}!W ,? )*(-D+|[12]D{2})!W)"
     "(&(-?(1D{2}|2[0-5]D|D{1,2})!W)-?NUMBER ,? ){2,}!(H+!W)",
     .reason = "starts numbers that look decimal; --decimal reads them", HEX_ONLY},
    /* 100, 300, 200 */
    {"RUN[,; \t]+HERE-?D+!W", refuse_in_note, .when = DECIMAL_ONLY},
    /* No words, and a wrong digit: 04 S0 08 */
    {"(H+!W|!WORD~W+|[ \t,\\])+$", .read = refuse_digits},
    /* A label, and a wrong digit: TX: 32 98 5s 4F */
    {"(W+|.)*?(BYTE[ ,:-]+&TYPO|&(GARBLED|TYPO[ ,:-]+BYTE))HERE", .read = refuse_in_note},
    /* Good bytes, and something unclear after them */
    {LABEL "&(LONG_RUN|PAIR)RUN (&(WORD|SIGN)&(NOTE_PART*.)NOTE_PART*|(SIGN )*)HERE.",
     .read = refuse_in_note},
    /* A count or a byte before the bytes: Port 1 01 03 */
    {"LABEL_PART*?WORD~S+HERE~D~S+PAIR", .read = refuse_in_label, .when = HEX_ONLY},
    /* Something else that is unclear before the bytes */
    {"(&(LABEL_PART*.)LABEL_PART*|(WORD|S)*)(SIGN &.)*HERE", .read = refuse_in_label},
};
/* clang-format on */

enum verdict read_format(struct reading *reading)
{
    static struct pattern patterns[COUNT_OF(formats)];
    const bool applies[] = {[ALWAYS] = true,
                            [HEX_ONLY] = reading->notation == IN_HEX,
                            [DECIMAL_ONLY] = reading->notation == IN_DECIMAL,
                            [BITS_ONLY] = reading->notation == IN_BITS,
                            [LOGS_ONLY] = reading->input == A_LOG,
                            [MESSAGES_ONLY] = reading->input == ONE_MESSAGE};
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
