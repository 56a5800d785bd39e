package org.maxlag.measure.peer;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.maxlag.format.io.CsvWriter;
import org.maxlag.measure.Networks;
import org.maxlag.measure.Suite;
import org.maxlag.view.Cells;
import org.maxlag.view.Table;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;

/** Measures each kernel and the peer's fastest algorithm for the same job back to back, and writes {@code ratios.csv}. */
public final class PeerComparison {
    /** A job, our benchmark for it with its algorithm if it takes one, and the peer's job. */
    private record Job(String name, String benchmark, String algorithm, String peerJob) {}

    private record Ratio(String job, String network, double ours, double peer, String algorithm) {}

    private static final List<Job> JOBS = List.of(
            new Job("check", "CheckBenchmark.check", "auto", "check"),
            new Job("dispatchable", "FormBenchmark.dispatchable", "", "dispatchable"),
            new Job("minimise", "FormBenchmark.minimise", "", "minimise"),
            new Job("rte", "ExecutionBenchmark.rte", "earliest", "rte"),
            new Job("rte-batch", "BatchBenchmark.rteBatch", "", "rte"));

    private static final String STOPPED = "stopped: the ratio is a lower bound";

    private final Suite suite;
    private final String classPath;
    private final PeerChoice trials;
    private final PrintWriter log;
    private final Map<List<String>, Optional<Ratio>> peerTimes = new HashMap<>();

    /** Throws {@link IllegalArgumentException} if the peer cannot be loaded. */
    public PeerComparison(Suite suite, String classPath, PrintWriter log) {
        this.suite = suite;
        this.classPath = classPath;
        this.log = log;
        trials = new PeerChoice(new Peer(classPath));
    }

    /** Runs the jobs that the suite selects, by their own names or their benchmarks', and gives the tables to show. */
    public List<Table> run(Path folder) {
        List<Ratio> ratios = new ArrayList<>();
        suite.networks()
                .forEach((network, controllable) -> JOBS.stream()
                        .filter(job -> (controllable || job.name().equals("check"))
                                && (suite.selects(job.name()) || suite.selects(job.benchmark())))
                        .forEach(job -> measure(job, network).ifPresent(ratios::add)));
        CsvWriter.write(
                folder.resolve("ratios.csv"),
                "job,network,ours_us,peer_us,ratio",
                ratios,
                row -> List.of(row.job(), row.network(), row.ours(), row.peer(), row.peer() / row.ours()));
        CsvWriter.write(
                folder.resolve("peer-algorithms.csv"),
                "job,network,algorithm",
                ratios,
                row -> List.of(row.job(), row.network(), row.algorithm()));
        Table means = Table.of("Speed-up over the peer", "job", "networks", "geometric mean", "least");
        for (Job job : JOBS) {
            double[] own = ratios.stream()
                    .filter(row -> row.job().equals(job.name()))
                    .mapToDouble(row -> row.peer() / row.ours())
                    .sorted()
                    .toArray();
            if (own.length > 0) {
                means.add(job.name(), own.length, Cells.rounded(StatUtils.geometricMean(own)), Cells.rounded(own[0]));
            }
        }
        Table each = Table.of("By network", "job", "network", "ours", "peer", "peer's algorithm", "ratio");
        ratios.forEach(row -> each.add(
                row.job(),
                row.network(),
                Cells.seconds(row.ours() / 1e6),
                Cells.seconds(row.peer() / 1e6),
                row.algorithm(),
                Cells.rounded(row.peer() / row.ours())));
        return Stream.of(each, trials.rejected, means)
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    private Optional<Ratio> measure(Job job, String network) {
        Map<String, List<String>> ours = new TreeMap<>(Map.of(Suite.NETWORK, List.of(network)));
        if (!job.algorithm().isEmpty()) {
            ours.put(Suite.ALGORITHM, List.of(job.algorithm()));
        }
        return peerTimes
                .computeIfAbsent(List.of(job.peerJob(), network), unused -> measurePeer(job.peerJob(), network))
                .map(peer -> new Ratio(
                        job.name(),
                        peer.network(),
                        microseconds(job.benchmark(), ours, options -> {}),
                        peer.peer(),
                        peer.algorithm()));
    }

    private Optional<Ratio> measurePeer(String job, String network) {
        log.println("Trying the peer's algorithms for " + job + " on " + Networks.label(network));
        return trials.fastest(job, network).map(fastest -> {
            String algorithm = fastest.algorithm();
            if (Double.isInfinite(fastest.seconds())) {
                return new Ratio(job, Networks.label(network), Double.NaN, PeerTrial.LIMIT_SECONDS * 1e6, STOPPED);
            }
            Map<String, List<String>> parameters = new TreeMap<>(
                    Map.of(Suite.NETWORK, List.of(network), "job", List.of(job), "peerAlgorithm", List.of(algorithm)));
            double time = microseconds(
                    "PeerBenchmark.peer",
                    parameters,
                    options -> options.jvmArgsPrepend("-D" + PeerJob.CLASS_PATH + "=" + classPath));
            return new Ratio(job, Networks.label(network), Double.NaN, time, algorithm);
        });
    }

    private double microseconds(
            String benchmark, Map<String, List<String>> parameters, Consumer<ChainedOptionsBuilder> extras) {
        return suite.run(
                        Suite.PACKAGE + benchmark,
                        parameters,
                        extras.andThen(options -> options.mode(Mode.AverageTime).timeUnit(TimeUnit.MICROSECONDS)))
                .get(0)
                .getPrimaryResult()
                .getScore();
    }
}
