/* VHDL-93, which is also VHDL-2008. */
#include "circuit.h"

static const char libraries[] = "library ieee;\nuse ieee.std_logic_1164.all;\n";

/* In binary, since VHDL-93 has hex constants only for multiples of 4 bits. */
static void emit_constant(const struct source *source, codec_u128 value)
{
    emit(source, "\"");
    for (unsigned bit = source->model.width; bit-- > 0;)
        emit(source, "%d", codec_u128_bit(value, bit));
    emit(source, "\"");
}

static void emit_signature(const struct source *source, const char *suffix, unsigned data_width)
{
    emit(source,
         "    function NAME_%s(old : std_logic_vector(%u downto 0);\n"
         "        bits : std_logic_vector(%u downto 0)) return std_logic_vector",
         suffix, source->model.width - 1, data_width - 1);
}

static void emit_declaration(const struct source *source, const char *suffix, unsigned data_width)
{
    emit(source, "    -- The register after %u more bit%s.\n", data_width,
         data_width > 1 ? "s" : "");
    emit_signature(source, suffix, data_width);
    emit(source, ";\n");
}

static void emit_function(const struct source *source, const char *suffix, unsigned data_width)
{
    emit(source, "\n");
    emit_signature(source, suffix, data_width);
    emit(source, " is\n        variable result : std_logic_vector(%u downto 0);\n    begin\n",
         source->model.width - 1);
    for (unsigned bit = 0; bit < source->model.width; bit++) {
        const struct taps taps = taps_of(&source->model, data_width, bit);
        emit(source,
             "        result(%u) := parity(old and \"%s\")\n"
             "            xor parity(bits and \"%s\");\n",
             bit, taps.state, taps.data);
    }
    emit(source, "        return result;\n    end function;\n");
}

static void emit_package(const struct source *source)
{
    const bool single = takes_single_bytes(source);
    emit(source, "%s\npackage NAME_pkg is\n", libraries);
    emit_declaration(source, "update", source->data_width);
    if (single)
        emit_declaration(source, "update_byte", 8);
    emit(source, "end package;\n\npackage body NAME_pkg is\n"
                 "    function parity(bits : std_logic_vector) return std_logic is\n"
                 "        variable result : std_logic := '0';\n    begin\n"
                 "        for i in bits'range loop\n"
                 "            result := result xor bits(i);\n        end loop;\n"
                 "        return result;\n    end function;\n");
    emit_function(source, "update", source->data_width);
    if (single)
        emit_function(source, "update_byte", 8);
    emit(source, "end package body;\n");
}

static void emit_entity(const struct source *source)
{
    const struct codec_crc_model *model = &source->model;
    const unsigned top = model->width - 1;
    const bool single = takes_single_bytes(source);
    emit(source,
         "\n%suse work.NAME_pkg.all;\n\nentity NAME is\n    port (\n"
         "        clk : in std_logic;\n        rst : in std_logic;\n"
         "        valid : in std_logic;\n%s"
         "        data : in std_logic_vector(%u downto 0);\n"
         "        crc_out : out std_logic_vector(%u downto 0)\n    );\nend entity;\n\n",
         libraries, single ? "        one_byte : in std_logic := '0';\n" : "",
         source->data_width - 1, top);
    emit(source,
         "architecture rtl of NAME is\n    constant xorout : std_logic_vector(%u downto 0) := ",
         top);
    emit_constant(source, model->xorout);
    emit(source,
         ";\n    signal state : std_logic_vector(%u downto 0);\nbegin\n"
         "    process (clk)\n    begin\n        if rising_edge(clk) then\n"
         "            if rst = '1' then\n                state <= ",
         top);
    emit_constant(source, model->init);
    emit(source, ";\n");
    if (single)
        emit(source,
             "            elsif valid = '1' and one_byte = '1' then\n"
             "                state <= NAME_update_byte(state, data(%u downto %u));\n",
             first_byte_at(source) + 7, first_byte_at(source));
    emit(source, "            elsif valid = '1' then\n"
                 "                state <= NAME_update(state, data);\n"
                 "            end if;\n        end if;\n    end process;\n\n");
    if (model->refout)
        emit(source,
             "    reflect : for i in 0 to %u generate\n"
             "        crc_out(i) <= state(%u - i) xor xorout(i);\n    end generate;\n",
             top, top);
    else
        emit(source, "    crc_out <= state xor xorout;\n");
    emit(source, "end architecture;\n");
}

static void emit_check_procedure(const struct source *source)
{
    const unsigned data_width = source->data_width;
    emit(source,
         "\n        -- Gives the first `size` bytes of the message, and compares their CRC.\n"
         "        procedure check(size : natural; expected : std_logic_vector) is\n"
         "            variable done : natural := 0;\n"
         "            variable count : natural := %u;\n        begin\n"
         "            rst <= '1';\n            tick;\n"
         "            rst <= '0';\n            valid <= '1';\n"
         "            while done < 8 * size loop\n",
         data_width);
    if (takes_single_bytes(source))
        emit(source,
             "                one_byte <= '0';\n"
             "                if 8 * size - done < %u then\n"
             "                    one_byte <= '1';\n                    count := 8;\n"
             "                end if;\n",
             data_width);
    emit(source, "                for i in 0 to count - 1 loop\n");
    if (source->model.refin)
        emit(source, "                    data(i) <= message((done + i) / 8)((done + i) mod 8);\n");
    else
        emit(source,
             "                    data(%u - i) <= message((done + i) / 8)(7 - (done + i) mod 8);\n",
             data_width - 1);
    emit(
        source,
        "                end loop;\n                tick;\n"
        "                done := done + count;\n            end loop;\n"
        "            valid <= '0';\n            tick;\n"
        "            assert crc_out = expected\n"
        "                report \"FAIL: the CRC of \" & integer'image(size) & \" bytes is wrong\"\n"
        "                severity failure;\n        end procedure;\n");
}

static void emit_bench(const struct source *source)
{
    const struct vectors vectors = circuit_vectors(source);
    const bool single = takes_single_bytes(source);
    emit(source,
         "\n-- For simulation only.\n%s\nentity NAME_test is\nend entity;\n\n"
         "architecture bench of NAME_test is\n"
         "    type bytes is array (natural range <>) of std_logic_vector(7 downto 0);\n"
         "    constant message : bytes := (",
         libraries);
    emit_message(source, &vectors, "        ", "x\"", "\",");
    emit(source,
         "\"\n    );\n    signal clk, rst, valid%s : std_logic := '0';\n"
         "    signal data : std_logic_vector(%u downto 0) := (others => '0');\n"
         "    signal crc_out : std_logic_vector(%u downto 0);\nbegin\n"
         "    tested : entity work.NAME port map (clk, rst, valid, %sdata, crc_out);\n\n"
         "    process\n        procedure tick is\n        begin\n"
         "            wait for 1 ns;\n            clk <= '1';\n"
         "            wait for 1 ns;\n            clk <= '0';\n        end procedure;\n",
         single ? ", one_byte" : "", source->data_width - 1, source->model.width - 1,
         single ? "one_byte, " : "");
    emit_check_procedure(source);
    emit(source, "    begin\n");
    for (size_t i = 0; i < vectors.count; i++) {
        emit(source, "        check(%zu, ", vectors.sizes[i]);
        emit_constant(source, vectors.values[i]);
        emit(source, ");\n");
    }
    emit(source,
         "        report \"PASS: %zu vectors\";\n        wait;\n    end process;\nend "
         "architecture;\n",
         vectors.count);
}

static void write_vhdl(const struct source *source)
{
    emit_circuit_header(source, "--");
    emit_package(source);
    emit_entity(source);
    if (source->with_test)
        emit_bench(source);
}

const struct language vhdl_language = {
    .name = "vhdl",
    .extensions = " vhd vhdl ",
    .reserved =
        /* The keywords. */
    " abs access after alias all and architecture array assert assume assume_guarantee"
    " attribute begin block body buffer bus case component configuration constant context cover"
    " default disconnect downto else elsif end entity exit fairness file for force function"
    " generate generic group guarded if impure in inertial inout is label library linkage"
    " literal loop map mod nand new next nor not null of on open or others out package"
    " parameter port postponed procedure process property protected pure range record register"
    " reject release rem report restrict restrict_guarantee return rol ror select sequence"
    " severity shared signal sla sll sra srl strong subtype then to transport type unaffected"
    " units until use variable vmode vprop vunit wait when while with xnor xor"
    /* What the generated code uses. */
    " clk crc_out data i ieee one_byte reflect rising_edge rst state std std_logic"
    " std_logic_vector valid work xorout ",
    .is_hardware = true,
    .write = write_vhdl,
};
