package org.maxlag.crosscheck;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.maxlag.temporal.DcChecker;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.EarliestDispatcher;
import org.maxlag.temporal.FormMaker;
import org.maxlag.temporal.RteExecutor;
import org.maxlag.temporal.Stnu;
import org.maxlag.temporal.Verdict;

/** Plug-ins that are quick and wrong. */
public final class WrongKernels {
    private WrongKernels() {}

    /** Makes a folder a class path on which they are plugged in. */
    public static Path plugIn(Path folder) throws IOException {
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.write(
                services.resolve(DcChecker.class.getName()),
                List.of(AlwaysNo.class.getName(), IgnoresLinks.class.getName()));
        Files.writeString(services.resolve(FormMaker.class.getName()), AsItIs.class.getName());
        Files.writeString(services.resolve(RteExecutor.class.getName()), TooSoon.class.getName());
        return folder;
    }

    public static final class AlwaysNo implements DcChecker {
        @Override
        public String name() {
            return "always-no";
        }

        @Override
        public Verdict check(Stnu network) {
            return Verdict.of(network, false);
        }
    }

    public static final class IgnoresLinks implements DcChecker {
        @Override
        public String name() {
            return "ignores-links";
        }

        @Override
        public Verdict check(Stnu network) {
            return DcChecker.fastest()
                    .check(Parts.of(network).withoutLinks(link -> true).build());
        }
    }

    public static final class AsItIs implements FormMaker {
        @Override
        public String name() {
            return "as-it-is";
        }

        @Override
        public Optional<Dispatchable> make(Stnu network) {
            return Dispatchable.of(network).map(unused -> Dispatchable.assumed(network));
        }
    }

    /** Starts the last point one unit too soon. */
    public static final class TooSoon implements RteExecutor {
        @Override
        public String name() {
            return "too-soon";
        }

        @Override
        public Runs prepare(Dispatchable form) {
            EarliestDispatcher dispatcher = form.earliest();
            int last = form.network().pointCount() - 1;
            return new Runs() {
                @Override
                public void run(int[] durations) {
                    dispatcher.run(durations);
                }

                @Override
                public int timeOf(int point) {
                    return Math.max(0, dispatcher.timeOf(point) - (point == last ? 1 : 0));
                }
            };
        }
    }
}
