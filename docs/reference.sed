# What Doxygen is given instead of each header. Lines keep their numbers.

# Users never write the namespace that is named after the instruction set.
s/::inline MYELIN_TARGET//

# The comment that opens a header describes the file.
1,/^#pragma once/ {
    s,^//,///,
    s,^#pragma once,/// @file,
}

# Comments are Markdown, in which <myelin/io.hpp> would be a tag.
\,///, s,([ (])(<[a-z_/.]+>),\1`\2`,g

# Bases in `detail` are left out with the rest of it.
s/^(struct|class) ([a-z_0-9]+) : [^{]*detail::[^{]*\{/\1 \2 {/
