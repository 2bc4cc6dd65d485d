package io.woestream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.woestream.testing.CliFixture;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SampleCommandsTest {
    @RegisterExtension
    final CliFixture lab = new CliFixture();

    /** The launcher runs them out of sight, so a changed flag would only show as slower commands. */
    @Test
    void everyCommandSucceeds() throws IOException {
        SampleCommands.main(new String[] {lab.path("").toString()});
        assertThat(lab.path("a.sql")).content().contains("amount");
    }
}
