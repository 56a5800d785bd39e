package org.maxlag.project;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small projects with all that the model allows: zero durations, rigid and end-anchored lags, dates, any distribution. */
public final class RandomProjects {
    private RandomProjects() {}

    public static Project of(long seed, int maxActivities, int maxDuration) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = random.nextInt(1, maxActivities + 1);
        List<Resource> resources = IntStream.range(0, random.nextInt(8) == 0 ? 0 : random.nextInt(1, 3))
                .mapToObj(index -> new Resource("R" + index, random.nextInt(2, 5)))
                .toList();
        List<Activity> activities = new ArrayList<>();
        for (int index = 0; index < size; index++) {
            activities.add(new Activity(
                            "a" + index,
                            distribution(random, maxDuration),
                            resources.stream()
                                    .map(resource ->
                                            random.nextInt(resource.capacity() + (random.nextInt(30) == 0 ? 2 : 1)))
                                    .toList())
                    .withDates(
                            random.nextInt(6) == 0 ? random.nextInt(maxDuration + 1) : 0,
                            random.nextInt(10) == 0
                                    ? random.nextInt(maxDuration, (size + 1) * maxDuration)
                                    : Activity.NO_DEADLINE));
        }
        List<Lag> lags = new ArrayList<>();
        for (int left = size < 2 ? 0 : random.nextInt(size + 1); left > 0; left--) {
            int to = random.nextInt(1, size);
            Lag lag = new Lag(
                    random.nextInt(to),
                    anchor(random),
                    to,
                    random.nextInt(6) == 0 ? Lag.Anchor.END : Lag.Anchor.START,
                    random.nextInt(maxDuration));
            lags.add(lag);
            if (random.nextBoolean()) {
                lags.add(new Lag(
                        to,
                        lag.toAnchor(),
                        lag.from(),
                        lag.fromAnchor(),
                        -lag.minimum() - random.nextInt(2 * maxDuration)));
            }
        }
        return new Project(resources, activities, lags);
    }

    private static Lag.Anchor anchor(SplittableRandom random) {
        return random.nextInt(3) == 0 ? Lag.Anchor.END : Lag.Anchor.START;
    }

    private static Distribution distribution(SplittableRandom random, int maxDuration) {
        int min = random.nextInt(8) == 0 ? 0 : random.nextInt(1, maxDuration);
        int max = random.nextInt(min + 1, maxDuration + 1);
        return switch (random.nextInt(5)) {
            case 0 -> Distribution.fixed(min);
            case 1 -> new Distribution.Triangular(min, random.nextInt(min, max + 1), max);
            case 2 -> new Distribution.Table(Map.of(min, 0.75, max, 0.25));
            default -> new Distribution.Uniform(min, max);
        };
    }

    public static int[] sample(Project project, SplittableRandom random) {
        return project.durations(duration -> duration.sample(random));
    }

    /** The same project in a finer time unit. */
    public static Project scaled(Project project, int factor) {
        return new Project(
                project.resources().stream()
                        .map(resource -> resource.withOutages(resource.outages().stream()
                                .map(outage -> new Resource.Outage(
                                        outage.units(), outage.from() * factor, outage.to() * factor))
                                .toList()))
                        .toList(),
                project.activities().stream()
                        .map(activity -> new Activity(
                                        activity.name(),
                                        new Distribution.Uniform(
                                                activity.duration().min() * factor,
                                                activity.duration().max() * factor),
                                        activity.demands())
                                .withDates(
                                        activity.release() * factor,
                                        activity.hasDeadline() ? activity.deadline() * factor : Activity.NO_DEADLINE))
                        .toList(),
                project.lags().stream()
                        .map(lag ->
                                new Lag(lag.from(), lag.fromAnchor(), lag.to(), lag.toAnchor(), lag.minimum() * factor))
                        .toList());
    }

    /** The project with a few outages that begin before a time; they may overlap. */
    public static Project withOutages(Project project, int before, int longest, SplittableRandom random) {
        return new Project(
                project.resources().stream()
                        .map(resource -> resource.withOutages(random.ints(random.nextInt(3), 0, before)
                                .mapToObj(from -> new Resource.Outage(
                                        random.nextInt(1, resource.capacity() + 1),
                                        from,
                                        from + random.nextInt(1, longest + 1)))
                                .toList()))
                        .toList(),
                project.activities(),
                project.lags());
    }

    /** Several projects side by side on the first one's resources, now and then with a lag from one to a later one. */
    public static Project sideBySide(List<Project> projects, SplittableRandom random) {
        List<Resource> resources = projects.get(0).resources();
        List<Activity> activities = new ArrayList<>();
        List<Lag> lags = new ArrayList<>();
        for (Project project : projects) {
            int first = activities.size();
            for (Activity activity : project.activities()) {
                List<Integer> demands = resources.stream()
                        .map(resource -> random.nextInt(resource.capacity() + 1) / random.nextInt(1, 3))
                        .toList();
                activities.add(new Activity("a" + activities.size(), activity.duration(), demands)
                        .withDates(activity.release(), first == 0 ? activity.deadline() : Activity.NO_DEADLINE));
            }
            project.lags()
                    .forEach(lag -> lags.add(new Lag(
                            first + lag.from(), lag.fromAnchor(), first + lag.to(), lag.toAnchor(), lag.minimum())));
            if (first > 0 && random.nextInt(3) == 0) {
                lags.add(new Lag(
                        random.nextInt(first),
                        anchor(random),
                        random.nextInt(first, activities.size()),
                        Lag.Anchor.START,
                        random.nextInt(-1, 4)));
            }
        }
        return new Project(resources, activities, lags);
    }

    /** The project with further modes, a budget or two, and lags that hold only for some modes. */
    public static Project withModes(Project project, int maxDuration, SplittableRandom random) {
        List<Resource> resources = new ArrayList<>(project.resources());
        random.ints(random.nextInt(3), 1, 2 * project.size() + 1)
                .forEach(amount -> resources.add(Resource.nonRenewable("N" + resources.size(), amount)));
        List<Activity> activities = project.activities().stream()
                .map(activity -> Activity.withModes(
                        activity.name(),
                        Stream.generate(() -> new Mode(
                                        random.nextBoolean() ? "" : "way",
                                        distribution(random, maxDuration),
                                        resources.stream()
                                                .map(resource -> random.nextInt(
                                                        resource.renewable() ? resource.capacity() + 1 : 3))
                                                .toList()))
                                .limit(random.nextInt(1, 4))
                                .toList(),
                        activity.release(),
                        activity.deadline()))
                .toList();
        IntUnaryOperator someMode = activity -> random.nextBoolean()
                ? Lag.ANY_MODE
                : random.nextInt(activities.get(activity).modeCount());
        return new Project(
                resources,
                activities,
                project.lags().stream()
                        .map(lag -> new Lag(
                                lag.from(),
                                lag.fromAnchor(),
                                lag.to(),
                                lag.toAnchor(),
                                lag.minimum(),
                                someMode.applyAsInt(lag.from()),
                                someMode.applyAsInt(lag.to())))
                        .toList());
    }

    /** The project in a unit that brings its horizon to the limit, with pairs of brief activities that leave the times no common factor. */
    public static Project atTheLimit(Project project, int pairs) {
        Project fine = scaled(project, unitAtTheLimit(project));
        List<Activity> activities = new ArrayList<>(fine.activities());
        List<Lag> lags = new ArrayList<>(fine.lags());
        List<Integer> nothing = Collections.nCopies(project.resources().size(), 0);
        for (int pair = 0; pair < pairs; pair++) {
            lags.add(Lag.endToStart(activities.size(), activities.size() + 1, 0));
            lags.add(Lag.startToStart(activities.size() + 1, activities.size(), -1));
            activities.add(new Activity("first " + pair, Distribution.fixed(1), nothing));
            activities.add(new Activity("second " + pair, Distribution.fixed(1), nothing));
        }
        int rest = Project.MAX_HORIZON - new Project(fine.resources(), activities, lags).horizon();
        activities.add(new Activity("rest", Distribution.fixed(rest), nothing));
        return new Project(fine.resources(), activities, lags);
    }

    public static int unitAtTheLimit(Project project) {
        return (Project.MAX_HORIZON - 1000) / Math.max(1, project.horizon());
    }

    /** Batches of three steps, each on one of two machines. A fast mode costs gas, and two in a row need a pause that the batch cannot take. */
    public static Project plantWithModes(int batches, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Activity> activities = new ArrayList<>();
        List<Lag> lags = new ArrayList<>();
        for (int step = 0; step < 3 * batches; step++) {
            List<Mode> modes = new ArrayList<>();
            for (int mode = 0, machine = random.nextInt(3); mode < 2; mode++, machine = (machine + 1) % 3) {
                List<Integer> demands = new ArrayList<>(List.of(0, 0, 0, 1 - mode));
                demands.set(machine, 1);
                modes.add(new Mode("", Distribution.fixed(random.nextInt(10, 20) + 10 * mode), demands));
            }
            activities.add(Activity.withModes("s" + step, modes, 0, Activity.NO_DEADLINE));
            if (step % 3 > 0) {
                lags.add(Lag.endToStart(step - 1, step, 0));
                lags.add(new Lag(step, Lag.Anchor.START, step - 1, Lag.Anchor.END, -5));
                lags.add(new Lag(step - 1, Lag.Anchor.END, step, Lag.Anchor.START, random.nextInt(10), 0, 0));
            }
        }
        return new Project(
                List.of(
                        new Resource("A", 2),
                        new Resource("B", 2),
                        new Resource("C", 2),
                        Resource.nonRenewable("gas", 2 * batches)),
                activities,
                lags);
    }

    /** One project in which the given ones share nothing. */
    public static Project sideBySide(List<Project> projects) {
        int resourceCount = projects.stream()
                .mapToInt(project -> project.resources().size())
                .sum();
        List<Resource> resources = new ArrayList<>();
        List<Activity> activities = new ArrayList<>();
        List<Lag> lags = new ArrayList<>();
        for (Project project : projects) {
            int first = activities.size();
            int firstResource = resources.size();
            project.resources()
                    .forEach(own -> resources.add(
                            own.renewable()
                                    ? new Resource("r" + resources.size(), own.capacity())
                                    : Resource.nonRenewable("r" + resources.size(), own.capacity())));
            for (Activity activity : project.activities()) {
                List<Mode> modes = IntStream.range(0, activity.modeCount())
                        .mapToObj(activity::mode)
                        .map(mode -> new Mode(
                                "",
                                mode.duration(),
                                IntStream.range(-firstResource, resourceCount - firstResource)
                                        .mapToObj(own ->
                                                own >= 0 && own < mode.demands().size()
                                                        ? mode.demands().get(own)
                                                        : 0)
                                        .toList()))
                        .toList();
                activities.add(
                        Activity.withModes("a" + activities.size(), modes, activity.release(), activity.deadline()));
            }
            project.lags()
                    .forEach(lag -> lags.add(new Lag(
                            first + lag.from(),
                            lag.fromAnchor(),
                            first + lag.to(),
                            lag.toAnchor(),
                            lag.minimum(),
                            lag.fromMode(),
                            lag.toMode())));
        }
        return Derived.project(resources, activities, lags, Objective.MAKESPAN);
    }

    /** The project with each lag as a plain precedence. */
    public static Project endToStart(Project project) {
        return new Project(
                project.resources(),
                project.activities(),
                project.lags().stream()
                        .map(lag -> Lag.endToStart(lag.from(), lag.to(), 0))
                        .toList());
    }
}
