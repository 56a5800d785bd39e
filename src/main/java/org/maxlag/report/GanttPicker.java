package org.maxlag.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.maxlag.experiment.ResourceUse;
import org.maxlag.format.io.Names;
import org.maxlag.format.io.Numbers;
import org.maxlag.results.ResultTable;
import org.maxlag.results.Run;
import org.maxlag.results.SampleKey;
import org.maxlag.view.Chart;

/** Keeps the few runs that a page can draw: the first samples of each group, and any that the user names. */
final class GanttPicker {
    private static final int SAMPLES_PER_GROUP = 12;
    /** In activities, over all schedules; about 2 MB. */
    private static final int MAX_TOTAL_SIZE = 150_000;

    /** Sample 0 of every instance comes before any sample 1. */
    private static final Comparator<SampleKey> SPREAD =
            Comparator.comparingInt(SampleKey::sample).thenComparing(Comparator.naturalOrder());

    private final List<String> named;
    private final List<Run> namedRuns = new ArrayList<>();
    private final Map<List<Object>, TreeMap<SampleKey, List<Run>>> groups = new LinkedHashMap<>();

    GanttPicker(List<String> named) {
        this.named = named.stream().map(Names::composed).toList();
    }

    void offer(Run run) {
        if (run.starts().length == 0 || run.starts().length != run.durations().length) {
            return;
        }
        if (!named.isEmpty() && named.contains(run.key().toString())) {
            namedRuns.add(run);
            return;
        }
        TreeMap<SampleKey, List<Run>> kept =
                groups.computeIfAbsent(List.of(run.key().set(), run.key().noise()), unused -> new TreeMap<>(SPREAD));
        if (kept.size() < SAMPLES_PER_GROUP || SPREAD.compare(run.key(), kept.lastKey()) <= 0) {
            kept.computeIfAbsent(run.key(), unused -> new ArrayList<>()).add(run);
            if (kept.size() > SAMPLES_PER_GROUP) {
                kept.pollLastEntry();
            }
        }
    }

    /** The names that matched no run with a schedule. */
    List<String> unmatched() {
        return named.stream()
                .filter(name ->
                        namedRuns.stream().noneMatch(run -> run.key().toString().equals(name)))
                .toList();
    }

    /** Sentences on the marks that charts of some projects have, each after a space. */
    static String marksOf(Collection<ResourceUse> projects) {
        return (projects.stream().anyMatch(use -> !use.families().isEmpty()) ? " Set-up times are grey." : "")
                + (projects.stream().anyMatch(use -> use.dueDates().length > 0)
                        ? " A due date is a black mark, and the time after it is red."
                        : "");
    }

    Optional<Chart> chart(ResultTable table, Map<String, ResourceUse> known) {
        List<Run> runs = new ArrayList<>(namedRuns);
        groups.values().forEach(group -> group.values().forEach(runs::addAll));
        List<Chart.Schedule> schedules = new ArrayList<>();
        Map<String, ResourceUse> projects = new HashMap<>();
        int room = MAX_TOTAL_SIZE;
        for (int index = 0; index < runs.size() && room > 0; index++) {
            Run run = runs.get(index);
            String project = run.key().set() + "/" + run.key().instance();
            String outcome = run.isFeasible() ? "makespan " + Numbers.text(run.makespan()) : "failed: " + run.failure();
            String label = "%s, noise %s, sample %d, %s (%s)"
                    .formatted(
                            project,
                            Numbers.text(run.key().noise()),
                            run.key().sample(),
                            table.label(run.method(), run.solver()),
                            outcome);
            schedules.add(new Chart.Schedule(label, project, run.starts(), run.durations(), run.modes()));
            room -= 20 + run.starts().length;
            ResourceUse use = known.get(project);
            if (use != null && projects.put(project, use) == null) {
                room -= use.itemCount() * (1 + use.resources().size() / 3);
            }
        }
        return schedules.isEmpty() ? Optional.empty() : Optional.of(Chart.gantt("Run", schedules, projects));
    }
}
