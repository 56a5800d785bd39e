package org.maxlag.format;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.io.BadInput;
import org.maxlag.format.io.Folders;
import org.maxlag.format.io.TextFile;
import org.maxlag.internal.Internal;
import org.maxlag.internal.Warnings;
import org.maxlag.project.Activity;
import org.maxlag.project.Objective;

/**
 * Finds and reads project files. A file's format is the one that the user chose, or else the one that its ending names, or else the
 * only one that its whole content fits.
 *
 * @param objective replaces that of each project
 * @param encoding of the files that have no byte-order mark
 */
@Internal
public record ProjectReader(
        @Nullable ProjectFormat chosen, @Nullable Objective objective, Charset encoding) {
    /** In a folder, these are not looked into. */
    private static final Set<String> OTHER_ENDINGS = Set.of(
            "csv", "tsv", "md", "html", "pdf", "tex", "log", "xml", "stn", "stnu", "cstn", "cstnu", "pstn", "graphml",
            "png", "zip", "tar", "tgz", "jar");

    /** A file as one format reads it: its projects, or none and the cause. */
    private record Attempt(ProjectFormat format, List<ProjectEntry> entries, String cause, List<String> warnings) {
        static Attempt of(ProjectFormat format, Path file, String text, @Nullable Objective objective) {
            List<String> warnings = new ArrayList<>();
            try {
                return new Attempt(
                        format, Warnings.heldIn(warnings, () -> format.read(file, text, objective)), "", warnings);
            } catch (BadInput misfit) {
                return new Attempt(
                        format, List.of(), String.valueOf(misfit.getMessage()).replace(file + ": ", ""), warnings);
            }
        }

        boolean fits() {
            return !entries.isEmpty();
        }
    }

    /** The one project of a file. */
    public ProjectEntry readOne(Path file) {
        List<ProjectEntry> entries = read(file);
        if (entries.size() > 1) {
            throw new BadInput(
                    file,
                    "holds %d instances, from %s to %s; copy the one that you want into a file of its own"
                            .formatted(
                                    entries.size(),
                                    entries.get(0).name(),
                                    entries.get(entries.size() - 1).name()));
        }
        return entries.get(0);
    }

    /** All projects of a file. */
    public List<ProjectEntry> read(Path file) {
        List<ProjectEntry> entries = entriesOf(file);
        if (entries.stream()
                .map(ProjectEntry::project)
                .anyMatch(project -> project.objective().usesDueDates()
                        && project.activities().stream().noneMatch(Activity::hasDueDate))) {
            Warnings.once(file + ": the objective counts what is late, but no activity has a due date");
        }
        return entries;
    }

    /** What the user has chosen, under the names of the options. */
    public Map<String, String> describe() {
        Map<String, String> described = new LinkedHashMap<>();
        Optional.ofNullable(chosen).ifPresent(format -> described.put("format", format.ending()));
        Optional.ofNullable(objective).ifPresent(terms -> described.put("objective", terms.toString()));
        return described;
    }

    private List<ProjectEntry> entriesOf(Path file) {
        String text = TextFile.of(file, encoding).read();
        Optional<ProjectFormat> stated = Optional.ofNullable(chosen).or(() -> ProjectFormat.namedBy(file));
        if (stated.isPresent()) {
            return readAs(stated.get(), file, text);
        }
        List<Attempt> attempts = attempts(ProjectFormat.suggestedBy(text), file, text);
        List<Attempt> fitting = attempts.stream().filter(Attempt::fits).toList();
        if (fitting.isEmpty()) {
            throw new BadInput(file, misfit(attempts));
        }
        if (fitting.size() > 1) {
            throw new BadInput(
                    file,
                    "the content fits %s; choose one with --format"
                            .formatted(fitting.stream()
                                    .map(attempt -> attempt.format.title())
                                    .collect(Collectors.joining(" and "))));
        }
        fitting.get(0).warnings.forEach(Warnings::once);
        return fitting.get(0).entries;
    }

    /** If the file is in another format than it is said to be, the error says which. */
    private List<ProjectEntry> readAs(ProjectFormat format, Path file, String text) {
        Attempt stated = Attempt.of(format, file, text, objective);
        stated.warnings.forEach(Warnings::once);
        if (stated.fits()) {
            return stated.entries;
        }
        String hint = ProjectFormat.suggestedBy(text).stream()
                .filter(other -> other != format
                        && Attempt.of(other, file, text, objective).fits())
                .findFirst()
                .map(other -> "; it can be read as %s, with --format %s".formatted(other.title(), other.ending()))
                .orElse("");
        throw new BadInput(file, stated.cause + hint);
    }

    private List<Attempt> attempts(List<ProjectFormat> formats, Path file, String text) {
        return formats.stream()
                .map(format -> Attempt.of(format, file, text, objective))
                .toList();
    }

    private static String misfit(List<Attempt> attempts) {
        return switch (attempts.size()) {
            case 0 ->
                "neither its ending (.sch, .sm, .mm, .rcp, .fjs, .jss, .json) nor its content is that of a project";
            case 1 -> attempts.get(0).cause;
            default ->
                "the content fits no format; --format names the one that is meant"
                        + attempts.stream()
                                .map(attempt -> "\n  as %s: %s".formatted(attempt.format.title(), attempt.cause))
                                .collect(Collectors.joining());
        };
    }

    /** The given files, and the project files in and below the given folders, in natural order. */
    public List<Path> find(List<Path> paths) {
        return Folders.expand(
                paths,
                this::isProject,
                "project files (.sch, .sm, .mm, .rcp, .fjs, .jss, .json, or text in one of these formats)");
    }

    private boolean isProject(Path file) {
        Optional<ProjectFormat> named = ProjectFormat.namedBy(file);
        if (OTHER_ENDINGS.contains(Folders.formatExtension(file)) || (named.isEmpty() && isCopy(file))) {
            return false;
        }
        Optional<String> objection = named.filter(format -> chosen == null || format == chosen)
                .map(format -> objectionByName(format, file))
                .orElseGet(() -> objectionByContent(file));
        objection
                .filter(cause -> !cause.isEmpty())
                .ifPresent(cause -> Warnings.once(file + ": passed over, as " + cause));
        return objection.isEmpty();
    }

    /** A download is often kept beside a copy under an ending that names its format. */
    private static boolean isCopy(Path file) {
        return Arrays.stream(ProjectFormat.values())
                .flatMap(format -> Stream.of(format.ending(), format.name()))
                .map(ending -> file.resolveSibling(ProjectEntry.nameOf(file) + "." + ending))
                .anyMatch(sibling -> Files.exists(sibling) && TextFile.haveSameText(file, sibling));
    }

    /** A project in another encoding is still a project, and reading it says what is wrong. */
    private String glanceAt(Path file) {
        return TextFile.of(file, encoding).lenient().read();
    }

    private Optional<String> objectionByName(ProjectFormat format, Path file) {
        return switch (format) {
            case JSON ->
                Optional.of("it lists no \"activities\"")
                        .filter(cause -> !ProjectFormat.listsActivities(file, glanceAt(file)));
            case SM, MM ->
                Optional.of("it is a list of solutions").filter(cause -> SmFormat.isSolutionList(file, glanceAt(file)));
            default -> Optional.empty();
        };
    }

    /** The objection to what looks like no project at all is empty text, as notes need no warning. */
    private Optional<String> objectionByContent(Path file) {
        String text;
        try {
            text = glanceAt(file);
        } catch (BadInput noText) {
            return Optional.of(
                    Folders.unpacked(file).equals(file) ? "" : "it cannot be unpacked to text within the limit");
        }
        List<ProjectFormat> suggested = ProjectFormat.suggestedBy(text);
        List<Attempt> attempts =
                attempts(chosen == null || suggested.isEmpty() ? suggested : List.of(chosen), file, text);
        if (attempts.stream().anyMatch(Attempt::fits)) {
            return Optional.empty();
        }
        return Optional.of(
                attempts.isEmpty()
                        ? ""
                        : "it is not %s: %s".formatted(attempts.get(0).format.title(), attempts.get(0).cause));
    }
}
