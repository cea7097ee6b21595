package jvmopt;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The methods that a loaded class declares. */
final class Declarations {
    private static final ConcurrentHashMap<Class<?>, Declarations> ALL = new ConcurrentHashMap<>();

    /** Access flags by escaped name and descriptor. */
    final Map<String, Integer> flags = new HashMap<>();
    final boolean isKnown;

    static Declarations of(Class<?> type) {
        if (!ALL.containsKey(type)) ALL.put(type, new Declarations(type));
        return ALL.get(type);
    }

    private Declarations(Class<?> type) {
        isKnown = reflect(type) || readClassFile(type);
    }

    /** Fails if any method of the class names a class that is missing. */
    private boolean reflect(Class<?> type) {
        try {
            for (Method method : type.getDeclaredMethods()) {
                MethodType descriptor =
                        MethodType.methodType(method.getReturnType(), method.getParameterTypes());
                flags.put(Site.escape(method.getName() + descriptor.toMethodDescriptorString()),
                        method.getModifiers());
            }
            return true;
        } catch (LinkageError | SecurityException e) {
            return false;
        }
    }

    private boolean readClassFile(Class<?> type) {
        String path = "/" + type.getName().replace('.', '/') + ".class";
        try (InputStream stream = type.getResourceAsStream(path)) {
            if (stream == null) return false;
            DataInputStream in = new DataInputStream(new BufferedInputStream(stream));
            skip(in, 8);
            String[] texts = readPool(in);
            skip(in, 6);
            skip(in, 2 * in.readUnsignedShort());
            readMembers(in, texts, new HashMap<String, Integer>());
            readMembers(in, texts, flags);
            return true;
        } catch (IOException | RuntimeException e) {
            return false;
        }
    }

    private static void skip(DataInputStream in, int count) throws IOException {
        in.readFully(new byte[count]);
    }

    private static String[] readPool(DataInputStream in) throws IOException {
        // The size of an entry by its tag (JVMS 4.4).
        int[] sizes = {0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2};
        String[] texts = new String[in.readUnsignedShort()];
        for (int i = 1; i < texts.length; i++) {
            int tag = in.readUnsignedByte();
            if (tag == 1) texts[i] = in.readUTF();
            skip(in, sizes[tag]);
            if (sizes[tag] == 8) i++;
        }
        return texts;
    }

    private static void readMembers(DataInputStream in, String[] texts, Map<String, Integer> members)
            throws IOException {
        for (int count = in.readUnsignedShort(); count > 0; count--) {
            int access = in.readUnsignedShort();
            String name = texts[in.readUnsignedShort()];
            members.put(Site.escape(name + texts[in.readUnsignedShort()]), access);
            for (int attributes = in.readUnsignedShort(); attributes > 0; attributes--) {
                skip(in, 2);
                skip(in, in.readInt());
            }
        }
    }
}
