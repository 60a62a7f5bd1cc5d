package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/twopath/twopath/internal/base/textio"
)

// Of two values for one flag or key the later counts. This file warns that the earlier does not.

// warnOfRepeats wraps each of a command's flags that takes one value.
func warnOfRepeats(cmd *cobra.Command) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		_, takesMany := flag.Value.(pflag.SliceValue)
		isSwitch := flag.NoOptDefVal != ""
		if !takesMany && !isSwitch {
			flag.Value = singleValue{Value: flag.Value, flag: flag, cmd: cmd}
		}
	})
}

type singleValue struct {
	pflag.Value
	flag *pflag.Flag
	cmd  *cobra.Command
}

func (v singleValue) Set(text string) error {
	if v.flag.Changed {
		warnIfReplaced(v.cmd.ErrOrStderr(), "--"+v.flag.Name, v.String(), text)
	}
	return v.Value.Set(text)
}

// warnOfRepeatedKeys takes pairs KEY=VALUE.
func warnOfRepeatedKeys(log io.Writer, pairs []string) {
	values := map[string]string{}
	for _, pair := range pairs {
		key, value, _ := strings.Cut(pair, "=")
		key = textio.Key(key)
		if earlier, repeated := values[key]; repeated {
			warnIfReplaced(log, key, earlier, value)
		}
		values[key] = value
	}
}

func warnIfReplaced(log io.Writer, name, earlier, later string) {
	if earlier != later {
		fmt.Fprintf(log, "warning: %s is given twice; %s counts, and %s does not\n",
			name, later, earlier)
	}
}
