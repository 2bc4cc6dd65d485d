package io.woestream.cli;

import io.woestream.cli.console.Terminal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Runs the usual file commands on a few simulated loans. The launcher archives the classes that this loads. */
public final class SampleCommands {
    private static final int ROWS = 1000;
    private static final List<String> PURPOSES = List.of("car", "\"home, new\"", "1 to 4 years", "");
    private static final String SPEC = """
            name: loans
            id: id
            time: {column: day}
            target: {column: outcome, bad: bad}
            features: [{type: group_window, subset: [amount], by: [purpose], windows: [7d], func: [mean]}]
            """;

    /** One is there twice, because replacing a file loads other classes than making it. */
    private static final String COMMANDS = """
            --help
            init --data @loans.csv --target outcome --bad bad
            train --data @loans.csv --target outcome --bad bad -o @a.json
            train --data @loans.csv --target outcome --bad bad -o @a.json
            train --data @loans.csv --spec @spec.yaml -o @b.json --report @b.html
            bins @a.json
            bins @a.json --format json
            score @a.json --data @loans.csv -o @scores.csv
            evaluate @a.json --data @loans.csv
            drift @a.json --data @loans.csv
            diff @a.json @b.json
            export @a.json -o @a.sql
            """;

    private SampleCommands() {}

    /** The one argument is a folder to work in. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        Files.writeString(folder.resolve("loans.csv"), loans());
        Files.writeString(folder.resolve("spec.yaml"), SPEC);
        Terminal terminal = new Terminal(OutputStream.nullOutputStream(), System.err, Map.of(), false, stop -> {});
        for (String line : COMMANDS.lines().toList()) {
            String[] words = Stream.of(line.split(" "))
                    .map(word -> word.startsWith("@")
                            ? folder.resolve(word.substring(1)).toString()
                            : word)
                    .toArray(String[]::new);
            if (Main.run(words, terminal) != 0) {
                throw new IllegalStateException("failed: " + line);
            }
        }
    }

    private static String loans() {
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder("id,day,amount,age,term,purpose,outcome\n");
        for (int row = 0; row < ROWS; row++) {
            int amount = random.nextInt(1000);
            int age = 20 + random.nextInt(50);
            int purpose = random.nextInt(PURPOSES.size());
            boolean bad = random.nextInt(2000) < amount + 300 * purpose + (age < 25 ? 700 : 0);
            csv.append(String.join(
                    ",",
                    "L" + row,
                    LocalDate.EPOCH.plusDays(20_000L + row / 4).toString(),
                    amount + ".5",
                    Integer.toString(age),
                    Integer.toString(1 + random.nextInt(4)),
                    PURPOSES.get(purpose),
                    bad ? "bad\n" : "good\n"));
        }
        return csv.toString();
    }
}
