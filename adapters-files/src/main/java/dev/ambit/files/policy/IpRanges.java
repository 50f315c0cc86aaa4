package dev.ambit.files.policy;

import com.google.common.net.InetAddresses;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The function {@code inIPAddrRange}. An IPv4 address that is written as {@code ::ffff:10.0.0.1} counts as IPv4. */
final class IpRanges {
    static final String FUNCTION = "inIPAddrRange";

    /** No zone, since Guava would look its interface up, and no digits but ASCII's. */
    private static final Pattern ADDRESS = Pattern.compile("[0-9a-fA-F:.]{2,45}");

    private static final Pattern RANGE = Pattern.compile("(" + ADDRESS + ")/(0|[1-9][0-9]{0,2})");
    private static final int MAPPED_PREFIX = 96;

    /** The addresses of one length, in bytes, that start with the same bits. */
    record Range(BigInteger first, int length, int bits) {}

    private IpRanges() {}

    /** Throws {@link InvalidInput} unless it is given an address and a range. */
    static boolean contains(String address, String range) {
        byte[] bytes = address(address);
        Range within = range(range);
        return bytes.length == within.length()
                && new BigInteger(1, bytes).xor(within.first()).bitLength() <= bytes.length * Byte.SIZE - within.bits();
    }

    static Range range(String text) {
        Matcher parts = RANGE.matcher(text);
        if (parts.matches() && InetAddresses.isInetAddress(parts.group(1))) {
            byte[] first = address(parts.group(1));
            int bits = Integer.parseInt(parts.group(2)) - (first.length == 4 && text.contains(":") ? MAPPED_PREFIX : 0);
            if (bits >= 0 && bits <= first.length * Byte.SIZE) {
                return new Range(new BigInteger(1, first), first.length, bits);
            }
        }
        throw new InvalidInput("", Text.quote(text) + " is not a range such as '10.0.0.0/8' or '2001:db8::/32'");
    }

    private static byte[] address(String text) {
        if (!ADDRESS.matcher(text).matches() || !InetAddresses.isInetAddress(text)) {
            throw new InvalidInput("", Text.quote(text) + " is not an IP address");
        }
        return InetAddresses.forString(text).getAddress();
    }
}
