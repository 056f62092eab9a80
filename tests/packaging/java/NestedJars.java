import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarInputStream;

/** Loads the jar as a launcher of nested jars may: its resources are streams, and have no file or URL. */
final class NestedJars extends ClassLoader {
    private final Map<String, byte[]> entries = new HashMap<>();

    private NestedJars(Path jar) throws IOException {
        try (JarInputStream stream = new JarInputStream(Files.newInputStream(jar))) {
            for (JarEntry entry; (entry = stream.getNextJarEntry()) != null;)
                entries.put(entry.getName(), stream.readAllBytes());
        }
    }

    // Twice, as two applications in one server would.
    public static void main(String[] args) throws Exception {
        for (int i = 0; i < 2; i++) {
            System.out.println(
                new NestedJars(Path.of(args[0])).loadClass("swo.Library").getMethod("version").invoke(null));
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] bytes = entries.get(name.replace('.', '/') + ".class");
        if (bytes == null) throw new ClassNotFoundException(name);
        return defineClass(name, bytes, 0, bytes.length);
    }

    @Override
    public InputStream getResourceAsStream(String name) {
        return entries.containsKey(name) ? new ByteArrayInputStream(entries.get(name)) : null;
    }
}
