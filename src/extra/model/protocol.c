/* The table of protocols. docs/protocols.md says where each frame comes from. A name or alias must
 * differ from those of all CRCs and checksums. */
#include <codec/protocol.h>

#include <string.h>

/* Each has its name, aliases, title, model and source, and then a real frame. */
static const struct codec_protocol protocols[] = {
    /* Networks */
    {"ethernet", "802.3", "a frame from the destination address to the FCS, without the preamble",
     "CRC-32/ISO-HDLC", "IEEE 802.3, clause 3.2.9",
     .frame = "00 10 a4 7b ea 80 00 12 34 56 78 90 08 00 45 00 00 2e b3 fe 00 00 80 11 05 40 c0 "
              "a8 00 2c c0 a8 00 04 04 00 04 00 00 1a 2d e8 00 01 02 03 04 05 06 07 08 09 0a 0b "
              "0c 0d 0e 0f 10 11 b3 31 88 1b"},
    {"ipv4", "ipv4-header", "an IPv4 header, without the data after it", "INTERNET at=10",
     "RFC 791", .frame = "45 00 00 73 00 00 40 00 40 11 b8 61 c0 a8 00 01 c0 a8 00 c7"},
    {"icmp", "", "an ICMP message of IPv4, without the IP header", "INTERNET at=2", "RFC 792",
     .frame = "08 00 06 fa 12 34 00 01 70 69 6e 67"},
    {"sctp", "", "an SCTP packet, without the IP header", "CRC-32/ISCSI at=8 zeroed=true",
     "RFC 9260, appendix A", .frame = "13 88 13 89 01 02 03 04 8b 62 83 95 0b 00 00 04"},
    {"ppp", "", "a PPP frame on a serial line, with its escapes and both 7e flags",
     "CRC-16/IBM-SDLC skip=1 tail=1 escape=ppp", "RFC 1662",
     .frame = "7e ff 7d 23 c0 21 7d 21 7d 20 7d 20 7d 32 7d 21 7d 24 7d 25 dc 7d 22 7d 26 ff ff "
              "ff ff 7d 27 7d 22 7d 28 7d 22 7d 34 57 7e"},
    {"atm-header", "", "the five header bytes of an ATM cell", "CRC-8/I-432-1", "ITU-T I.432.1",
     .frame = "00 00 00 01 52"},
    {"xmodem-block", "ymodem-block", "an XMODEM-CRC or YMODEM block, from SOH or STX",
     "CRC-16/XMODEM skip=3", "XMODEM/YMODEM Protocol Reference",
     .frame = "01 01 fe 68 65 6c 6c 6f 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a "
              "1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a "
              "1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a "
              "1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a "
              "1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 1a 74 90"},

    /* Radio */
    {"802.15.4", "zigbee", "an IEEE 802.15.4 MAC frame, without the length byte before it",
     "CRC-16/KERMIT", "IEEE 802.15.4", .frame = "02 00 6a e4 79"},
    {"ble-advertising", "", "a Bluetooth LE advertising PDU, without preamble and access address",
     "CRC-24/BLE", "Bluetooth Core Specification, volume 6, part B",
     .frame = "02 06 a6 a5 a4 a3 a2 c1 dd 9c 99"},
    {"nfc-a", "iso14443a", "an ISO 14443 type A frame, without parity bits",
     "CRC-16/ISO-IEC-14443-3-A", "ISO/IEC 14443-3", .frame = "30 00 02 a8"},
    {"nfc-b", "iso14443b", "an ISO 14443 type B frame", "CRC-16/IBM-SDLC", "ISO/IEC 14443-3",
     .frame = "05 00 08 39 73"},
    {"nfc-v", "iso15693", "an ISO 15693 request or response", "CRC-16/IBM-SDLC", "ISO/IEC 15693-3",
     .frame = "26 01 00 f6 0a"},
    {"epc-gen2", "", "a UHF RFID tag's reply: the PC word, the EPC and the CRC", "CRC-16/GENIBUS",
     "EPC UHF Gen2 Air Interface Protocol",
     .frame = "30 00 00 00 00 00 00 00 00 00 00 00 00 00 0d ad"},
    {"xbee", "xbee-api", "an XBee frame in API mode 1 (no escapes), from 7e",
     "SUM-8 xorout=0xff skip=3", "Digi XBee user guides", .frame = "7e 00 04 08 52 4e 4a 0d"},
    {"mode-s", "ads-b", "an aircraft's extended squitter (DF17 or DF18), all 14 bytes",
     "width=24 poly=0xfff409", "ICAO Annex 10, volume IV",
     .frame = "8d 48 40 d6 20 2c c3 71 c3 2c e0 57 60 98",
     .note = "in replies other than DF17 and DF18, the check is XORed with an address; give that "
             "address, as in 'mode-s xorout=0x4840d6'"},

    /* Navigation and drones */
    {"nmea", "nmea-0183,ais", "an NMEA sentence as text, from $ or ! to the digits after *",
     "XOR-8 skip=1 hex=upper mark=*", "NMEA 0183",
     .frame = "$GPGGA,123519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47",
     .form = CODEC_FORM_TEXT},
    {"u-blox", "ubx-message", "a u-blox UBX message, from b5 62", "UBX skip=2",
     "u-blox receiver protocol specification", .frame = "b5 62 06 01 03 00 01 07 f9 0b 49"},
    {"rtcm3", "", "an RTCM 3 message, from d3", "CRC-24/LTE-A", "RTCM 10403",
     .frame = "d3 00 13 3e d7 d3 02 02 98 0e de ef 34 b4 bd 62 ac 09 41 98 6f 33 36 0b 98"},
    {"mavlink", "", "a MAVLink 1 or 2 packet, from fe or fd, without a signature",
     "CRC-16/MCRF4XX skip=1 hidden=0x32", "MAVLink Developer Guide, Packet Serialization",
     .frame = "fe 09 4e 01 01 00 00 00 00 00 02 03 51 04 03 1c 7f",
     .note = "hidden=0x32 is the CRC_EXTRA of HEARTBEAT; for another message, give its own, as in "
             "'mavlink hidden=0x7c'"},
    {"crsf", "crossfire", "a Crossfire or ExpressLRS frame, from the sync byte",
     "CRC-8/DVB-S2 skip=2", "TBS CRSF protocol specification",
     .frame = "c8 18 16 e0 03 1f f8 c0 07 3e f0 81 0f 7c e0 03 1f f8 c0 07 3e f0 81 0f 7c ad"},

    /* Vehicles */
    {"can-frame", "can-2.0",
     "a classical CAN frame in bits, from the start bit to the CRC, without stuff bits",
     "CRC-15/CAN", "ISO 11898-1",
     .frame = "0 01000100010 0 0 0 0101 00000000 00010001 00100010 00110011 01000100 11001101101"
              "1010",
     .form = CODEC_FORM_BITS},
    {"lin", "lin-enhanced", "a LIN 2 frame from the protected identifier, without the sync byte 55",
     "sum=ones width=8 xorout=0xff", "LIN Specification 2.2A", .frame = "4a 55 93 e5 e6",
     .note = "LIN 1 frames, and identifiers 3c and 3d, need lin-classic"},
    {"lin-classic", "", "a LIN 1 or diagnostic frame, from the protected identifier",
     "sum=ones width=8 xorout=0xff skip=1", "LIN Specification 2.2A",
     .frame = "3c 00 ff ff ff ff ff ff ff 00"},
    {"sent", "j2716", "a SENT message, one hex digit for each nibble: status, data and CRC",
     "width=4 poly=0xd init=0x3 bitorder=msb skip=4",
     "SAE J2716, the method recommended since 2010", .frame = "07 48 74 83",
     .note = "crc append replaces the last 4 bits of its input, so write zeros there"},
    {"j1850", "", "an SAE J1850 frame, from the header", "CRC-8/SAE-J1850", "SAE J1850",
     .frame = "68 6a f1 01 00 17"},
    {"kwp2000", "k-line", "a K-line diagnostic message, from the format byte", "SUM-8",
     "ISO 14230-2", .frame = "c1 33 f1 81 66"},
    {"e2e-p4", "autosar-p4", "data protected by AUTOSAR E2E profile 4, with the header first",
     "CRC-32/AUTOSAR order=big at=8", "AUTOSAR E2E Protocol Specification",
     .frame = "00 10 00 00 0a 0b 0c 0d 86 2b 05 56 00 00 00 00"},

    /* Industry and meters */
    {"modbus-rtu", "", "a Modbus RTU frame, from the address", "CRC-16/MODBUS",
     "Modbus over Serial Line V1.02", .frame = "11 03 00 6b 00 03 76 87"},
    {"modbus-ascii", "", "the bytes of a Modbus ASCII frame, after the colon", "LRC",
     "Modbus over Serial Line V1.02", .frame = "11 03 00 6b 00 03 7e",
     .note = "the check covers the bytes that the digits stand for (--hex), not the text"},
    {"dnp3", "", "one block of a DNP3 frame: the header from 05 64, or up to 16 data bytes",
     "CRC-16/DNP", "IEEE 1815", .frame = "05 64 05 c0 01 00 00 04 e9 21"},
    {"dsmr", "p1", "a smart meter's P1 telegram as text with CR LF, from / to the digits after !",
     "CRC-16/ARC hex=upper", "DSMR 5.0.2 P1 Companion Standard",
     .frame = "/KFM5KAIFA-METER\r\n\r\n1-3:0.2.8(42)\r\n0-0:1.0.0(161113205757W)\r\n"
              "0-0:96.1.1(3960221976967177082151037881335713)\r\n"
              "1-0:1.8.1(001581.123*kWh)\r\n1-0:1.8.2(001435.706*kWh)\r\n"
              "1-0:2.8.1(000000.000*kWh)\r\n1-0:2.8.2(000000.000*kWh)\r\n"
              "0-0:96.14.0(0002)\r\n1-0:1.7.0(02.027*kW)\r\n1-0:2.7.0(00.000*kW)\r\n"
              "0-0:96.7.21(00015)\r\n0-0:96.7.9(00007)\r\n"
              "1-0:99.97.0(3)(0-0:96.7.19)(000104180320W)(0000237126*s)(000101000001W)(21475836"
              "46*s)(000102000003W)(2317482647*s)\r\n"
              "1-0:32.32.0(00000)\r\n1-0:52.32.0(00000)\r\n1-0:72.32.0(00000)\r\n"
              "1-0:32.36.0(00000)\r\n1-0:52.36.0(00000)\r\n1-0:72.36.0(00000)\r\n"
              "0-0:96.13.1()\r\n0-0:96.13.0()\r\n1-0:31.7.0(000*A)\r\n1-0:51.7.0(006*A)\r\n"
              "1-0:71.7.0(002*A)\r\n1-0:21.7.0(00.170*kW)\r\n1-0:22.7.0(00.000*kW)\r\n"
              "1-0:41.7.0(01.247*kW)\r\n1-0:42.7.0(00.000*kW)\r\n1-0:61.7.0(00.209*kW)\r\n"
              "1-0:62.7.0(00.000*kW)\r\n0-1:24.1.0(003)\r\n"
              "0-1:96.1.0(4819243993373755377509728609491464)\r\n"
              "0-1:24.2.1(161129200000W)(00981.443*m3)\r\n!6796\r\n",
     .form = CODEC_FORM_TEXT},
    {"m-bus", "", "a long frame of wired M-Bus, from 68 to 16", "SUM-8 skip=4 tail=1", "EN 13757-2",
     .frame = "68 03 03 68 53 fe 50 a1 16"},
    {"wm-bus-block", "wireless-m-bus", "one block of a wireless M-Bus frame", "CRC-16/EN-13757",
     "EN 13757-4", .frame = "2e 44 93 15 78 56 34 12 33 03 33 63"},
    {"dlms", "dlms-hdlc", "a DLMS/COSEM HDLC frame, with both 7e flags",
     "CRC-16/IBM-SDLC skip=1 tail=1", "IEC 62056-46", .frame = "7e a0 07 03 21 93 0f 01 7e"},
    {"bacnet-header", "mstp-header", "the header of a BACnet MS/TP frame, from 55 ff",
     "width=8 poly=0x81 init=0xff refin=true refout=true xorout=0xff skip=2", "ASHRAE 135, annex G",
     .frame = "55 ff 00 10 05 00 00 8c"},
    {"hart", "", "a HART frame, with or without its preamble of ff bytes", "XOR-8 preamble=0xff",
     "HART Token-Passing Data Link Layer Specification", .frame = "ff ff ff ff ff 02 80 00 00 82"},
    {"osdp", "", "an OSDP packet with a CRC, from 53", "CRC-16/SPI-FUJITSU order=little",
     "IEC 60839-11-5", .frame = "53 7f 0d 00 04 6e 00 80 25 00 00 6e 38"},

    /* Chips and devices */
    {"smbus", "smbus-pec,pmbus",
     "an SMBus transfer with all its address bytes, each with its R/W bit", "CRC-8/SMBUS",
     "System Management Bus Specification", .frame = "b4 07 b5 d2 3a 30"},
    {"1-wire", "onewire", "a 1-Wire ROM code from the family code, or a scratchpad",
     "CRC-8/MAXIM-DOW", "Maxim application note 27", .frame = "02 1c b8 01 00 00 00 a2"},
    {"ltc68xx", "ltc6804,ltc6811,ltc6813",
     "a battery monitor's command or register group, with its PEC",
     "width=15 poly=0x4599 init=0x0010 below=0", "LTC6811 data sheet", .frame = "00 01 3d 6e"},
    {"sd-command", "", "an SD or MMC command, all 6 bytes", "CRC-7/MMC below=1",
     "SD Physical Layer Simplified Specification", .frame = "48 00 00 01 aa 87"},
    {"usb-token", "", "a USB token packet, 3 bytes from the PID", "CRC-5/USB bitorder=lsb skip=8",
     "USB 2.0, section 8.3.5", .frame = "2d 00 10",
     .note = "crc append needs all 3 bytes, and replaces the top 5 bits of the last one"},
    {"usb-data", "", "a USB data packet, from the PID", "CRC-16/USB skip=1",
     "USB 2.0, section 8.3.5", .frame = "c3 80 06 00 01 00 00 40 00 dd 94"},
    {"sensirion", "sht3x", "one 16-bit word from a Sensirion sensor, with its CRC", "CRC-8/NRSC-5",
     "SHT3x data sheet", .frame = "be ef 92"},
    {"dht22", "am2302", "the five bytes of a DHT22 or DHT11 reading", "SUM-8", "AM2302 data sheet",
     .frame = "02 8c 01 5f ee"},
    {"mh-z19", "", "a command or reply of this CO2 sensor, from ff", "LRC skip=1",
     "MH-Z19B user manual", .frame = "ff 01 86 00 00 00 00 00 79"},
    {"dynamixel-2", "", "a servo's packet in protocol 2.0, from ff ff fd",
     "CRC-16/UMTS order=little", "DYNAMIXEL Protocol 2.0",
     .frame = "ff ff fd 00 01 03 00 01 19 4e"},
    {"gdb-remote", "gdb", "a GDB remote packet as text, from $ to the digits after #",
     "SUM-8 skip=1 hex=lower mark=#", "GDB manual, Remote Serial Protocol",
     .frame = "$qSupported#37", .form = CODEC_FORM_TEXT},

    /* Storage, files and media */
    {"floppy", "floppy-mfm", "an ID or data field of an MFM disk, from the three a1 bytes",
     "CRC-16/IBM-3740", "IBM System/34 format, as in the WD177x data sheet",
     .frame = "a1 a1 a1 fe 00 00 01 02 ca 6f"},
    {"png", "png-chunk", "one chunk of a PNG file, from its length",
     "CRC-32/ISO-HDLC order=big skip=4", "PNG Specification, section 5.3",
     .frame = "00 00 00 0d 49 48 44 52 00 00 00 03 00 00 00 02 08 06 00 00 00 9d 74 66 1a"},
    {"ogg", "ogg-page", "one page of an Ogg file, from OggS",
     "width=32 poly=0x04c11db7 order=little at=22 zeroed=true", "RFC 3533",
     .frame = "4f 67 67 53 00 02 00 00 00 00 00 00 00 00 2b 4b de 7b 00 00 00 00 07 df e8 ed 01 "
              "1e 01 76 6f 72 62 69 73 00 00 00 00 02 44 ac 00 00 00 00 00 00 00 ee 02 00 00 00 "
              "00 00 b8 01"},
    {"xz-header", "", "the first 12 bytes of an xz file", "CRC-32/ISO-HDLC skip=6",
     "The .xz File Format", .frame = "fd 37 7a 58 5a 00 00 04 e6 d6 b4 46"},
    {"mpeg-ts-section", "psi", "a table section of an MPEG transport stream, from the table ID",
     "CRC-32/MPEG-2", "ISO/IEC 13818-1",
     .frame = "00 b0 0d 00 01 c1 00 00 00 01 f0 00 2a b1 04 b2"},
    {"intel-hex", "", "the bytes of one Intel HEX record, after the colon", "LRC",
     "Intel Hexadecimal Object File Format Specification",
     .frame = "10 01 00 00 21 46 01 36 01 21 47 01 36 00 7e fe 09 d2 19 01 40",
     .note = "the check covers the bytes that the digits stand for (--hex), not the text"},
    {"pix", "emv-qr", "a Pix or EMV payment code as text, ending in 6304 and four digits",
     "CRC-16/IBM-3740 hex=upper", "EMV QR Code Specification, Merchant-Presented Mode",
     .frame = "00020126580014br.gov.bcb.pix0136123e4567-e12b-12d1-a456-426655440000520400005303"
              "9865802BR5913Fulano de Tal6008BRASILIA62070503***63041D3D",
     .form = CODEC_FORM_TEXT},
};

/* Holds if the frame has a byte `at`, and the bits of `mask` in it are, or are not, `value`. */
struct byte_test {
    uint8_t at, mask;
    enum { IS, IS_NOT } relation;
    uint8_t value;
};

/* The frames that the notes speak of: those that pass both tests, and with `hex_text` are text of
 * hex digits. A test that is left out holds for any frame. */
static const struct exclusion {
    const char *protocol;
    struct byte_test tests[2];
    bool hex_text;
} exclusions[] = {
    /* the downlink format is neither 17 nor 18 */
    {"mode-s", .tests = {{0, 0xf8, IS_NOT, 17 << 3}, {0, 0xf8, IS_NOT, 18 << 3}}},
    /* the message ID is not 0: one byte in version 1, and three in version 2 */
    {"mavlink", .tests = {{0, 0xff, IS, 0xfe}, {5, 0xff, IS_NOT, 0}}},
    {"mavlink", .tests = {{0, 0xff, IS, 0xfd}, {7, 0xff, IS_NOT, 0}}},
    {"mavlink", .tests = {{0, 0xff, IS, 0xfd}, {8, 0xff, IS_NOT, 0}}},
    {"mavlink", .tests = {{0, 0xff, IS, 0xfd}, {9, 0xff, IS_NOT, 0}}},
    /* the identifier is 3c or 3d, under its two parity bits */
    {"lin", .tests = {{0, 0x3e, IS, 0x3c}}},
    {"modbus-ascii", .hex_text = true},
    {"intel-hex", .hex_text = true},
};

static bool passes(struct byte_test test, const uint8_t *frame, size_t size)
{
    return test.at < size && ((frame[test.at] & test.mask) == test.value) == (test.relation == IS);
}

/* A colon alone proves nothing, since 3a is also an address or a length. Nor do a few such bytes.
 */
static bool is_hex_text(const uint8_t *frame, size_t size)
{
    enum { FEWEST_CHARACTERS = 4 };
    static const char characters[] = "0123456789abcdefABCDEF: \t\r\n";
    for (size_t i = 0; i < size; i++)
        if (frame[i] == 0 || strchr(characters, frame[i]) == NULL)
            return false;
    return size >= FEWEST_CHARACTERS;
}

bool codec_protocol_excludes(const struct codec_protocol *protocol, const uint8_t *frame,
                             size_t size)
{
    for (size_t i = 0; i < sizeof exclusions / sizeof *exclusions; i++) {
        const struct exclusion *row = &exclusions[i];
        if (strcmp(row->protocol, protocol->name) == 0 && passes(row->tests[0], frame, size) &&
            passes(row->tests[1], frame, size) && (!row->hex_text || is_hex_text(frame, size)))
            return true;
    }
    return false;
}

size_t codec_protocol_count(void)
{
    return sizeof protocols / sizeof *protocols;
}

const struct codec_protocol *codec_protocol_at(size_t index)
{
    return &protocols[index];
}
