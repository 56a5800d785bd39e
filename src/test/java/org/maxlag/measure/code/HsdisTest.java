package org.maxlag.measure.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The listing of a JVM that has the plug-in hsdis, in the spellings of its backends. */
class HsdisTest {
    private static final String LISTING = """
            [Disassembly]
            [Verified Entry Point]
              # {method} {0x00007f0000000290} &apos;add&apos; &apos;([I[I)V&apos; in &apos;K&apos;
              0x00007f0000000100:   %s                    ;*synchronization entry
                                                            ; - K::add@-1 (line 3)
              0x00007f0000000104:   jae\t\t0x%s7f0000000120
              0x00007f000000010a:   %s
              0x00007f0000000110:   %s 0x%2$s7f0000009000 ; ImmutableOopMap {}
                                                            ;*invokevirtual plus {reexecute=0 rethrow=0 return_oop=0}
                                                            ; - K::inner@5 (line 9)
                                                            ; - K::add@7 (line 4)
              0x00007f0000000115:   jl     0x%2$s7f0000000100
              0x00007f000000011b:   ret
              0x00007f0000000120:   %s
              0x00007f0000000125:   %4$s 0x%2$s7f0000008000
              0x00007f000000012a:   jmp    0x%2$s7f0000000100
            [Exception Handler]
              0x00007f0000000140:   jmp    0x%2$s7f0000007000
            [/Disassembly]
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cmp    %r11d,%r10d | 0000 | vpaddd 0x10(%rdx,%rax,4),%ymm0,%ymm0        | callq | mov    $0xffffffe4,%esi
            cmpl %r11d, %r10d  | ''   | paddd 0x10(%rdx, %rax, 4), %xmm0            | callq | movl $0xffffffe4, %esi
            cmp    r10d,r11d   | 0000 | vpaddd zmm0,zmm0,ZMMWORD PTR [rdx+rax*4]    | call  | mov    esi,0xffffffe4
            """)
    void vectorsChecksCallsAndLoopsAreMarked(String compare, String zeros, String add, String call, String trap) {
        Listing listing = new Listing();
        LISTING.formatted(compare, zeros, add, call, trap).lines().forEach(listing::read);
        List<Instruction> code = X86.mark(listing, new Place("K.add", "", 0));

        assertThat(code)
                .extracting(one -> one.kind() + " " + one.place().line() + " " + one.callee()
                        + (one.loop() == Instruction.NO_LOOP ? "" : " in a loop"))
                .containsExactly(
                        "BOUNDS_CHECK 3  in a loop",
                        "BOUNDS_CHECK 9  in a loop",
                        "VECTOR 9  in a loop",
                        "CALL 9 plus in a loop",
                        "PLAIN 0  in a loop",
                        "PLAIN 0 ",
                        "PLAIN 0 ",
                        "CALL 0 ",
                        "PLAIN 0 ");
    }
}
