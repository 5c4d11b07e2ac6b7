package org.transiq.formats.prism;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.transiq.formats.prism.Models.ctmc;
import static org.transiq.formats.prism.Models.scenario;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.transiq.core.InputException;
import org.transiq.sparse.family.Query;

class ModelErrorTest {
    /** The commands are on line 4. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            [] x<3 -> 1 : (x'=x+1) [] true -> true;  # 24: expected '+' or ';' but found '['
            [] x<3 -> 1 : (x=1);                     # 16: expected a primed variable such as x' but found 'x'
            [] x< -> true;                           # 7: expected an expression but found '->'
            [] x<3 -> sqrt(2) : true;                # 11: unknown function 'sqrt'
            [] x≤3 -> true;                          # 5: expected '->' but found the character U+2264
            [] x -> true;                            # 4: type error: a guard must be of type bool, not int
            [] true -> (x'=4/2);                     # 16: type error: the new value of x must be of type int
            [] true -> x=1 : true;                   # 12: type error: a rate must be a number, not bool
            [] b & 1 -> true;                        # 8: type error: this operand of '&' must be of type bool
            [] xx=0 -> true;                         # 4: unknown name 'xx'; did you mean 'x'?
            [] "init" -> true;                       # 4: a label can be used only in a property
            [] true -> (x'=0) & (x'=1);              # 22: x is set twice
            [] true -> (y'=0);                       # 13: y belongs to module n
            [a] true -> (g'=true);                   # 14: a command with an action, here [a], cannot set the global g
            [] true -> floor(1,2) : true;            # 12: floor takes one argument, not 2
            [] true -> (x'=x+1); # 13: x would become 4, outside its range 0..3, in state g=false,x=3,b=false,y=0
            [] x<3 -> 1-x*x*2 : (x'=x+1);            # 11: the rate is -1 in state g=false,x=1,
            [] true -> 1/x : true;                   # 12: the rate is Infinity in state
            [] true -> log(8,0) : true;              # 12: the rate is NaN
            [] true -> x/x : true;                   # 12: the rate is
            [] (x+2)*2000000000*1.0>0 -> true;       # 5: integer overflow: 4000000000 does not fit in 32 bits in state
            [] x<2147483648 -> true;                 # 6: integer overflow
            [] pow(2,x-1)>0 -> true;                 # 4: an integer power cannot have the negative exponent -1 in state
            [] mod(1,x-3)>0 -> true;                 # 4: mod needs a positive divisor, not -3 in state
            """)
    void mistakesInCommandsNameLineAndColumn(String commands, String message) {
        String text = ctmc("x : [0..3]; b : bool;\n" + commands, "global g : bool; module n y : [0..1]; endmodule");
        assertThatThrownBy(() -> scenario(text).chain())
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("m.sm, line 4, column " + message);
    }

    /** The declarations are on line 5. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            const int S;                               # found 'S', which is a reserved word
            const int k = 4/2;                         # the value of k must be of type int, not double
            const k = x;                               # must be constant
            const a = b; const b = a;                  # is defined in terms of itself
            formula f = f+1;                           # f is defined in terms of itself
            const x = 1;                               # the name x is declared twice
            const N; global y : [0..N];                # constant N has no value; set it with Parameters.with(N=VALUE)
            global y : [2..1];                         # the empty range 2..1
            global y : [0..1] init 2;                  # y starts at 2, outside its range 0..1
            global y : bool init true; init y endinit  # as there is an init block
            init x>3 endinit                           # no state satisfies
            module n = mm [x=y] endmodule              # unknown module 'mm'
            module n = m [z=y] endmodule               # must rename variable x
            module n = m [x=y, x=z] endmodule          # x is renamed twice
            module n = n [x=y] endmodule               # a copy of itself
            module m endmodule                         # module m is declared twice
            label "init" = true;                       # is built in
            label "a = true;                           # not closed
            rewards [go] true : 1; endrewards          # unknown action 'go'
            rewards true : 1/x; endrewards             # the reward is Infinity in state x=0
            system m endsystem                         # system ... endsystem is not supported
            dtmc                                       # stated twice
            endmodule                                  # expected a declaration
            """)
    void mistakesInDeclarationsNameTheirLine(String declarations, String message) {
        assertThatThrownBy(() -> scenario(ctmc("x : [0..3];", declarations)).steady(Query.defaults()))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("m.sm, line 5, column ")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"mdp,mdp", "nondeterministic,mdp", "pta,pta", "pomdp,pomdp", "smg,smg", "'',MDP"})
    void otherModelTypesAreRefusedByName(String word, String name) {
        assertThatThrownBy(() -> scenario(word + " module m x : [0..1]; endmodule"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(name, "ctmc and dtmc");
    }

    @Test
    void probabilitiesMustSumToOne() {
        assertThatThrownBy(() -> scenario(Models.dtmc("x : [0..1];\n[] true -> 0.5 : true + 0.4 : (x'=1);", ""))
                        .chain())
                .hasMessageContainingAll("line 4, column 1", "sum to 0.9 in state x=0");
    }

    @Test
    void parametersMustSuitTheirConstants() {
        String text = ctmc("x : [0..N];", "const N; const bool b = true;");
        assertThatThrownBy(() -> scenario(text, "N=2.5")).hasMessageContainingAll("constant N", "whole number");
        assertThatThrownBy(() -> scenario(text, "b=2")).hasMessageContaining("true or false");
        assertThatThrownBy(() -> scenario(text, "N=[1,2]")).hasMessageContaining("parameter N");
        assertThatThrownBy(() -> scenario(text, "n=2").chain())
                .hasMessageContaining("unknown parameter 'n'; did you mean 'N'");
    }

    @Test
    void allOpenConstantsAreNamedAtOnce() {
        String text = ctmc("x : [0..N]; [] true -> a*b : true;", "const N; const double a; const double b;");
        assertThatThrownBy(() -> scenario(text, "a=1").chain()).hasMessageContaining("constants N, b have no value");
    }
}
