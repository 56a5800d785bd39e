package org.maxlag.measure.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.maxlag.internal.ThisJvm;
import org.maxlag.measure.paired.Processes;

class CompilationTest {
    /** Each kind of call once, in a loop. */
    static final class Calls implements IntUnaryOperator {
        public static void main(String[] arguments) {
            for (int round = 0; round < 3_000; round++) {
                loop(new Calls(), 100);
            }
        }

        static int loop(IntUnaryOperator operator, int count) {
            int sum = 0;
            for (int index = 0; index < count; index++) {
                sum += new Calls().virtual(fixed(operator.applyAsInt(index)));
            }
            return sum;
        }

        static int fixed(int value) {
            return value + 1;
        }

        int virtual(int value) {
            return value + 2;
        }

        @Override
        public int applyAsInt(int value) {
            return value + 3;
        }
    }

    @Test
    void theCodeOfARealJvmNamesItsMethodAndWhatEachCallReturnsFrom(@TempDir Path folder) {
        assumeTrue(CompileLog.canDisassemble());
        Path log = folder.resolve("compiler.log");
        String type = Calls.class.getName();
        List<String> command =
                new ArrayList<>(List.of(ThisJvm.java(), "-Xbatch", "-XX:-TieredCompilation", "-XX:-Inline"));
        command.addAll(CompileLog.jvmOptions(log, true));
        command.addAll(
                List.of("-XX:CompileCommand=dontinline,*::*", "-XX:CompileCommand=compileonly," + type + "::loop"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), type));
        Processes.run(folder, command);

        Compilation code = CompileLog.read(log).compilationOf(type + ".loop", 0).orElseThrow();

        assertThat(code.instructions().values())
                .extracting(one -> one.place().method())
                .containsOnly(type + ".loop");
        assertThat(code.instructions().values().stream()
                        .filter(one ->
                                one.loop() != Instruction.NO_LOOP && !one.text().startsWith("nop"))
                        .flatMap(one -> code.callReturningTo(one.address()).stream()))
                .extracting(Instruction::callee)
                .containsOnly("<init>", "applyAsInt", "fixed", "virtual");
    }
}
