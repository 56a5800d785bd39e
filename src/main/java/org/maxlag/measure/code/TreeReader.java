package org.maxlag.measure.code;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds the inlining tree of one task of the optimising compiler from its elements. */
final class TreeReader {
    private final Map<String, String> classes = new HashMap<>();
    private final Map<String, Element> methods = new HashMap<>();
    private final Map<String, String> successes = new HashMap<>();
    private final Deque<CallSite> parsing = new ArrayDeque<>();
    private @Nullable CallSite root;
    private String callee = "";
    /** The method in which a call stands that is inlined after the rest, or null if that has not been named yet. */
    private @Nullable String lateCaller = "";

    Optional<CallSite> root() {
        return Optional.ofNullable(root);
    }

    void read(Element element) {
        switch (element.name()) {
            case "klass" -> classes.put(element.text("id"), element.text("name"));
            case "method" -> methods.put(element.text("id"), element);
            case "call" -> callee = element.text("method");
            case "inline_success" -> successes.put(callee, element.text("reason"));
            case "inline_fail" -> attach(site(callee, false, element.text("reason")));
            case "late_inline" -> lateCaller = null;
            case "jvms" -> lateCaller = lateCaller == null ? nameOf(element.text("method")) : lateCaller;
            case "parse" -> {
                CallSite site = site(element.text("method"), true, successes.getOrDefault(element.text("method"), ""));
                attach(site);
                parsing.push(site);
            }
            case "/parse" -> parsing.poll();
            default -> {}
        }
    }

    private String nameOf(String id) {
        Element method = methods.get(id);
        return method == null ? "" : Place.nameOf(classes.getOrDefault(method.text("holder"), ""), method.text("name"));
    }

    private CallSite site(String id, boolean isInlined, String reason) {
        int bytes = methods.containsKey(id) ? (int) methods.get(id).number("bytes") : 0;
        return new CallSite(nameOf(id), bytes, isInlined, reason, new ArrayList<>());
    }

    private void attach(CallSite site) {
        if (root == null) {
            root = site;
        } else if (parsing.isEmpty()) {
            CallSite caller = root.tree()
                    .filter(node -> node.isInlined() && node.method().equals(lateCaller))
                    .findFirst()
                    .orElse(root);
            caller.calls()
                    .removeIf(postponed ->
                            !postponed.isInlined() && postponed.method().equals(site.method()));
            caller.calls().add(site);
        } else {
            parsing.element().calls().add(site);
        }
    }
}
