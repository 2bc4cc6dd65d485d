package io.woestream.testing;

import java.nio.file.Path;
import java.util.Map;

/** A throwaway key for 127.0.0.1, in a store that also serves as the clients' trust store. */
public record Certificate(Path store) {
    public static final String PASSWORD = "test-only";

    public static Certificate create(Lab lab) {
        Path store = lab.fresh(".p12");
        Tools.ok(
                "",
                Path.of(System.getProperty("java.home"), "bin", "keytool"),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=localhost",
                "-ext",
                "SAN=ip:127.0.0.1",
                "-keystore",
                store,
                "-storepass",
                PASSWORD,
                "-validity",
                2);
        return new Certificate(store);
    }

    /** The settings for a key store or trust store, under a prefix such as ssl.truststore. */
    public Map<String, String> as(String prefix) {
        return Map.of(
                prefix + ".location", store.toString(), prefix + ".password", PASSWORD, prefix + ".type", "PKCS12");
    }
}
