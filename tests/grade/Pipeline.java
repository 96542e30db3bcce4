import java.io.*;

/** A right solution. The classes CrcEncoder and CrcDecoder only call run. */
class Pipeline {
    static void giveUp(String message) {
        System.out.println(message);
        System.exit(1);
    }

    static OutputStream create(String name, String role) {
        try {
            return new BufferedOutputStream(new FileOutputStream(name));
        } catch (IOException e) {
            giveUp(role + " file open error.");
            return null;
        }
    }

    static String codeword(String dataword, String generator) {
        char[] bits = (dataword + "0".repeat(generator.length() - 1)).toCharArray();
        for (int i = 0; i < dataword.length(); i++)
            for (int j = generator.length() - 1; j >= 0 && bits[i] == '1'; j--)
                bits[i + j] ^= generator.charAt(j) & 1;
        return dataword + new String(bits).substring(dataword.length());
    }

    static void run(String[] args, boolean decodes) throws IOException {
        if (args.length != (decodes ? 5 : 4))
            giveUp(decodes
                ? "usage: ./crc_decoder input_file output_file result_file generator dataword_size"
                : "usage: ./crc_encoder input_file output_file generator dataword_size");
        if (!new File(args[0]).canRead())
            giveUp("input file open error.");
        byte[] data = new FileInputStream(args[0]).readAllBytes();
        OutputStream output = create(args[1], "output");
        OutputStream result = decodes ? create(args[2], "result") : null;
        String generator = args[args.length - 2];
        int size = Integer.parseInt(args[args.length - 1]);
        if (size != 4 && size != 8)
            giveUp("dataword size must be 4 or 8.");

        StringBuilder in = new StringBuilder(), out = new StringBuilder();
        for (byte next : data)
            in.append(Integer.toBinaryString(256 | next & 255).substring(1));
        int step = decodes ? size + generator.length() - 1 : size, count = 0, damaged = 0;
        for (int at = decodes ? 8 + data[0] : 0; at < in.length(); at += step, count++) {
            String dataword = in.substring(at, at + size), right = codeword(dataword, generator);
            out.append(decodes ? dataword : right);
            damaged += right.equals(in.substring(at, at + step)) ? 0 : 1;
        }
        if (decodes) {
            result.write((count + " " + damaged + "\n").getBytes());
            result.close();
        } else {
            int pad = -out.length() & 7;
            output.write(pad);
            out.insert(0, "0".repeat(pad));
        }
        for (int at = 0; at < out.length(); at += 8)
            output.write(Integer.parseInt(out.substring(at, at + 8), 2));
        output.close();
    }
}
