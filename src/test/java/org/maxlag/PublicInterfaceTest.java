package org.maxlag;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.maxlag.execution.Fallback;
import org.maxlag.internal.Internal;
import org.maxlag.method.Method;
import org.maxlag.solver.ConstraintModel;
import org.maxlag.solver.Solver;
import org.openjdk.jmh.profile.InternalProfiler;

/** What is public is either shown in the Javadoc, or marked as internal and needed by another package. */
class PublicInterfaceTest {

    private static boolean isPublic(HasModifiers element) {
        return element.getModifiers().contains(JavaModifier.PUBLIC);
    }

    private static boolean isVisible(JavaClass type) {
        return isPublic(type)
                && type.getEnclosingClass().map(PublicInterfaceTest::isVisible).orElse(true);
    }

    private static boolean isInternal(JavaClass type) {
        return type.isAnnotatedWith(Internal.class)
                || type.getPackage().isAnnotatedWith(Internal.class)
                || type.getEnclosingClass().map(PublicInterfaceTest::isInternal).orElse(false);
    }

    private static Stream<JavaClass> visibleTypes() {
        return Product.CLASSES.stream()
                .filter(PublicInterfaceTest::isVisible)
                .sorted(Comparator.comparing(JavaClass::getName));
    }

    private static Stream<JavaMember> publicMembers(JavaClass type) {
        return type.getMembers().stream().filter(PublicInterfaceTest::isPublic);
    }

    private static List<String> supported() {
        return visibleTypes()
                .filter(type -> !isInternal(type))
                .flatMap(type -> Stream.concat(
                        Stream.of(type.reflect().toGenericString()),
                        publicMembers(type)
                                .filter(member -> !member.isAnnotatedWith(Internal.class))
                                .map(member -> "  " + signature(member).replace(type.getName() + ".", ""))
                                .sorted()))
                .toList();
    }

    private static String signature(JavaMember member) {
        return member.reflect() instanceof Executable code
                ? code.toGenericString()
                : ((Field) member.reflect()).toGenericString();
    }

    @Test
    void theJavadocLeavesOutExactlyTheInternalClasses() throws IOException {
        List<String> excluded = Pattern.compile("<exclude>\\*\\*/(\\w+)/(\\w+)\\.java</exclude>")
                .matcher(Files.readString(Path.of("pom.xml")))
                .results()
                .map(file -> "org.maxlag." + file.group(1) + "." + file.group(2))
                .toList();
        assertThat(excluded)
                .containsExactlyInAnyOrderElementsOf(visibleTypes()
                        .filter(type -> type.isAnnotatedWith(Internal.class))
                        .map(JavaClass::getName)
                        .toList());
    }

    @Test
    void noSupportedSignatureNamesAnInternalOrForeignType() {
        List<String> offered = visibleTypes()
                .filter(type -> !isInternal(type))
                .map(JavaClass::getName)
                .toList();
        Pattern qualifiedName = Pattern.compile("\\b(?!java\\.)(?<!\\.)[a-z]+(\\.[a-z0-9]+)+\\.[A-Z][\\w$]*");
        assertThat(supported().stream()
                        .flatMap(line -> qualifiedName.matcher(line).results())
                        .map(name -> name.group()))
                .isNotEmpty()
                .isSubsetOf(offered);
    }

    @Test
    void anInternalMemberIsPublicOnlyIfAnotherPackageUsesIt() {
        List<JavaMember> members = visibleTypes()
                .filter(type -> isInternal(type) && !type.getPackageName().endsWith(".benchmarks"))
                .flatMap(PublicInterfaceTest::publicMembers)
                .filter(member -> !hasToBePublic(member))
                // The kernels' tests call these.
                .filter(member ->
                        !member.getOwner().getName().matches(".*\\.crosscheck\\.(GameOracle|Plain\\w+|\\w+Networks)"))
                .toList();
        assertThat(members).isNotEmpty();
        assertThat(members.stream()
                        .filter(member -> member.getAccessesToSelf().stream()
                                .allMatch(access -> access.getOriginOwner()
                                        .getPackage()
                                        .equals(member.getOwner().getPackage())))
                        .map(JavaMember::getFullName))
                .isEmpty();
    }

    /** By the rules of the language, of ServiceLoader or of JMH; a constant is inlined, so its uses cannot be seen. */
    private static boolean hasToBePublic(JavaMember member) {
        JavaClass owner = member.getOwner();
        boolean constructor = member.getName().equals("<init>");
        boolean component =
                owner.isRecord() && owner.tryGetField(member.getName()).isPresent();
        boolean constant =
                member.reflect() instanceof Field && member.getModifiers().contains(JavaModifier.STATIC);
        return constant
                || component
                || owner.isInterface()
                || (constructor
                        && (owner.isRecord()
                                || Stream.of(
                                                Solver.class,
                                                Method.class,
                                                Fallback.class,
                                                ConstraintModel.class,
                                                InternalProfiler.class,
                                                ExecutorService.class)
                                        .anyMatch(owner::isAssignableTo)))
                || Set.of("main", "values", "valueOf").contains(member.getName())
                || (member instanceof JavaMethod method && overrides(method));
    }

    private static boolean overrides(JavaMethod method) {
        return Stream.concat(
                        method.getOwner().getAllRawSuperclasses().stream(),
                        method.getOwner().getAllRawInterfaces().stream())
                .flatMap(parent -> parent.getMethods().stream())
                .anyMatch(inherited -> inherited.getName().equals(method.getName()));
    }
}
