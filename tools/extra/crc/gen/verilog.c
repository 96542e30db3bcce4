/* Verilog-2001. */
#include "circuit.h"

#include <string.h>

/* A sized hex constant, from binary digits. */
static void emit_mask(const struct source *source, const char *bits)
{
    size_t left = strlen(bits);
    emit(source, "%zu'h", left);
    for (unsigned digit = 0; left > 0; bits++) {
        digit = digit << 1 | (*bits == '1');
        if (--left % 4 == 0)
            emit(source, "%x", digit & 15);
    }
}

static void emit_function(const struct source *source, const char *suffix, unsigned data_width)
{
    const unsigned top = source->model.width - 1;
    emit(
        source,
        "\n    // The register after %u more bit%s. Each bit is the XOR of what two masks select.\n"
        "    function [%u:0] NAME_%s(input [%u:0] old, input [%u:0] bits);\n        begin\n",
        data_width, data_width > 1 ? "s" : "", top, suffix, top, data_width - 1);
    for (unsigned bit = 0; bit <= top; bit++) {
        const struct taps taps = taps_of(&source->model, data_width, bit);
        emit(source, "            NAME_%s[%u] = ^{old & ", suffix, bit);
        emit_mask(source, taps.state);
        emit(source, ", bits & ");
        emit_mask(source, taps.data);
        emit(source, "};\n");
    }
    emit(source, "        end\n    endfunction\n");
}

static void emit_module(const struct source *source)
{
    const struct codec_crc_model *model = &source->model;
    const unsigned width = model->width;
    const bool single = takes_single_bytes(source);
    emit(source,
         "module NAME (\n    input wire clk,\n    input wire rst,\n    input wire valid,\n%s"
         "    input wire [%u:0] data,\n    output wire [%u:0] crc_out\n);\n"
         "    reg [%u:0] state;\n",
         single ? "    input wire one_byte,\n" : "", source->data_width - 1, width - 1, width - 1);
    emit_function(source, "update", source->data_width);
    if (single)
        emit_function(source, "update_byte", 8);

    emit(source, "\n    always @(posedge clk)\n        if (rst)\n            state <= %u'h%s;\n",
         width, hex_digits(model->init, width).text);
    if (single)
        emit(source,
             "        else if (valid && one_byte)\n"
             "            state <= NAME_update_byte(state, data[%u:%u]);\n",
             first_byte_at(source) + 7, first_byte_at(source));
    emit(source, "        else if (valid)\n            state <= NAME_update(state, data);\n\n");

    if (model->refout)
        emit(source,
             "    wire [%u:0] reflected;\n    genvar i;\n    generate\n"
             "        for (i = 0; i < %u; i = i + 1) begin : reflect\n"
             "            assign reflected[i] = state[%u - i];\n        end\n    endgenerate\n",
             width - 1, width, width - 1);
    emit(source, "    assign crc_out = %s ^ %u'h%s;\nendmodule\n",
         model->refout ? "reflected" : "state", width, hex_digits(model->xorout, width).text);
}

static void emit_check_task(const struct source *source)
{
    const bool refin = source->model.refin;
    const unsigned data_width = source->data_width;
    emit(source,
         "\n    // Gives the first `size` bytes of the message, and compares their CRC.\n"
         "    task check(input integer size, input [%u:0] expected);\n"
         "        integer done, count, i;\n        begin\n"
         "            rst = 1;\n            tick;\n            rst = 0;\n            valid = 1;\n"
         "            for (done = 0; done < 8 * size; done = done + count) begin\n",
         source->model.width - 1);
    if (takes_single_bytes(source))
        emit(source,
             "                one_byte = 8 * size - done < %u;\n"
             "                count = one_byte ? 8 : %u;\n",
             data_width, data_width);
    else
        emit(source, "                count = %u;\n", data_width);
    emit(source, "                for (i = 0; i < count; i = i + 1)\n");
    if (refin)
        emit(source, "                    word[i] = message[(done + i) ^ 7];\n");
    else
        emit(source, "                    word[%u - i] = message[done + i];\n", data_width - 1);
    emit(source, "                data = word;\n                tick;\n            end\n"
                 "            valid = 0;\n            tick;\n"
                 "            if (crc_out !== expected)\n"
                 "                $fatal(1, \"FAIL: the CRC of %%0d bytes is wrong\", size);\n"
                 "        end\n    endtask\n");
}

static void emit_bench(const struct source *source)
{
    const struct vectors vectors = circuit_vectors(source);
    const unsigned width = source->model.width;
    const bool single = takes_single_bytes(source);
    emit(source, "\n// For simulation only.\nmodule NAME_test;\n    wire [0:%zu] message = {",
         8 * vectors.message_size - 1);
    emit_message(source, &vectors, "        ", "8'h", ",");
    emit(
        source,
        "\n    };\n    reg clk = 0, rst = 0, valid = 0%s;\n"
        "    reg [%u:0] data = 0, word = 0;\n    wire [%u:0] crc_out;\n\n"
        "    NAME tested (.clk(clk), .rst(rst), .valid(valid), %s.data(data), .crc_out(crc_out));\n"
        "\n    task tick;\n        begin\n            #1 clk = 1;\n            #1 clk = 0;\n"
        "        end\n    endtask\n",
        single ? ", one_byte = 0" : "", source->data_width - 1, width - 1,
        single ? ".one_byte(one_byte), " : "");
    emit_check_task(source);
    emit(source, "\n    initial begin\n");
    for (size_t i = 0; i < vectors.count; i++)
        emit(source, "        check(%zu, %u'h%s);\n", vectors.sizes[i], width,
             hex_digits(vectors.values[i], width).text);
    emit(source, "        $display(\"PASS: %zu vectors\");\n    end\nendmodule\n", vectors.count);
}

static void write_verilog(const struct source *source)
{
    emit_circuit_header(source, "//");
    emit_module(source);
    if (source->with_test)
        emit_bench(source);
}

const struct language verilog_language = {
    .name = "verilog",
    .extensions = " v sv ",
    .reserved =
        /* Verilog's keywords. */
    " always and assign automatic begin buf bufif0 bufif1 case casex casez cell cmos config"
    " deassign default defparam design disable edge else end endcase endconfig endfunction"
    " endgenerate endmodule endprimitive endspecify endtable endtask event for force forever"
    " fork function generate genvar highz0 highz1 if ifnone incdir include initial inout input"
    " instance integer join large liblist library localparam macromodule medium module nand"
    " negedge nmos nor noshowcancelled not notif0 notif1 or output parameter pmos posedge"
    " primitive pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent rcmos real"
    " realtime reg release repeat rnmos rpmos rtran rtranif0 rtranif1 scalared showcancelled"
    " signed small specify specparam strong0 strong1 supply0 supply1 table task time tran"
    " tranif0 tranif1 tri tri0 tri1 triand trior trireg unsigned use uwire vectored wait wand"
    " weak0 weak1 while wire wor xnor xor"
    /* Those of SystemVerilog and of Icarus that someone might call a CRC. */
    " bit bool byte checker int logic wone wreal ",
    .is_hardware = true,
    .write = write_verilog,
};
