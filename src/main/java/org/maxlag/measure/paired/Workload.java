package org.maxlag.measure.paired;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.maxlag.measure.Networks;
import org.maxlag.measure.Selection;
import org.maxlag.measure.fork.ForkMain;
import org.maxlag.measure.fork.Listed;
import org.openjdk.jmh.annotations.Mode;

/** One benchmark of one side, with one value for each parameter.
 *
 * @param defaults JVM options that the benchmark's and the side's own override
 */
public record Workload(Side side, Listed benchmark, Map<String, String> parameters, List<String> defaults) {
    /** The same with more JVM options. */
    public Workload with(List<String> jvmOptions) {
        return new Workload(side.with(jvmOptions), benchmark, parameters, defaults);
    }

    Workload under(List<String> otherDefaults) {
        return new Workload(side, benchmark, parameters, otherDefaults);
    }

    /** The parameters, with a network under its plain name. */
    public Map<String, String> shownParameters() {
        Map<String, String> shown = new TreeMap<>(parameters);
        if (Selection.takesNetwork(benchmark)) {
            shown.computeIfPresent(Selection.NETWORK, (name, network) -> Networks.label(network));
        }
        return shown;
    }

    /** The command that starts a fork. */
    List<String> command(long sliceMicroseconds) {
        List<String> command = new ArrayList<>(List.of(side.java()));
        command.addAll(defaults);
        command.addAll(benchmark.jvmOptions());
        command.addAll(benchmark.appendedJvmOptions());
        command.addAll(side.jvmOptions());
        command.addAll(side.survey().compilerOptions());
        Mode mode = benchmark.singleShot() ? Mode.SingleShotTime : Mode.AverageTime;
        command.addAll(List.of(
                "-cp",
                side.classPath(),
                ForkMain.class.getName(),
                benchmark.name(),
                mode.name(),
                Long.toString(sliceMicroseconds)));
        parameters.forEach((name, value) -> command.addAll(List.of(name, value)));
        return command;
    }
}
