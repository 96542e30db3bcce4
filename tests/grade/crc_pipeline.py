"""A right solution in one file. It is the encoder or the decoder by the name it is called by."""
import sys


def give_up(message):
    print(message)
    sys.exit(1)


def opened(name, mode, role):
    try:
        return open(name, mode)
    except OSError:
        return give_up(role + " file open error.")


def codeword(dataword, generator):
    degree = generator.bit_length() - 1
    rest = dataword << degree
    while rest.bit_length() > degree:
        rest ^= generator << (rest.bit_length() - degree - 1)
    return dataword << degree | rest


def bits_of(data):
    return "".join(format(byte, "08b") for byte in data)


def pieces(bits, size):
    return [int(bits[at:at + size], 2) for at in range(0, len(bits), size)]


def main():
    decodes = "decoder" in sys.argv[0]
    if len(sys.argv) != 5 + decodes:
        give_up("usage: %s input_file output_file %sgenerator dataword_size"
                % (sys.argv[0], "result_file " * decodes))
    data = opened(sys.argv[1], "rb", "input").read()
    output = opened(sys.argv[2], "wb", "output")
    result = opened(sys.argv[3], "w", "result") if decodes else None
    if sys.argv[-1] not in ("4", "8"):
        give_up("dataword size must be 4 or 8.")
    generator, size, degree = int(sys.argv[-2], 2), int(sys.argv[-1]), len(sys.argv[-2]) - 1
    if decodes:
        words = pieces(bits_of(data[1:])[data[0]:], size + degree)
        damaged = sum(word != codeword(word >> degree, generator) for word in words)
        bits = "".join(format(word >> degree, "0%db" % size) for word in words)
        print(len(words), damaged, file=result)
        result.close()
    else:
        bits = "".join(format(codeword(word, generator), "0%db" % (size + degree))
                       for word in pieces(bits_of(data), size))
        pad = -len(bits) % 8
        bits = format(pad, "08b") + "0" * pad + bits
    output.write(bytes(pieces(bits, 8)))
    output.close()


main()
