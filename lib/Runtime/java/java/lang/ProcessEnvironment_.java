package java.lang;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jdk.internal.misc.Unsafe;
import jdk.internal.vm.Native;
import jdk.internal.vm.Posix;

final class ProcessEnvironment_ {
    static byte[][] environ() {
        List<byte[]> parts = new ArrayList<>();
        long entry;
        for (long next = Native.environment();
                (entry = Unsafe.getUnsafe().getLong(next)) != 0; next += 8) {
            byte[] text = Posix.toBytes(entry);
            int equals = 0;
            while (equals < text.length && text[equals] != '=') equals++;
            if (equals == text.length) continue;
            parts.add(Arrays.copyOf(text, equals));
            parts.add(Arrays.copyOfRange(text, equals + 1, text.length));
        }
        return parts.toArray(new byte[0][]);
    }
}
