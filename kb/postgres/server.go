// Package postgres makes a live PostgreSQL database a source of tables.
//
// Derive reads the catalog and a bounded sample of each table, and has package table decide from those what the
// columns hold, as it would for a file. The sample becomes a domain's facts, in which the parser finds names and tries
// its readings. Only the chosen reading goes to the Server, as the SQL of kb.Base.Through.
package postgres

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgconn/ctxwatch"
	"github.com/jackc/pgx/v5/pgxpool"

	"github.com/denote-db/denote/kb"
	"github.com/denote-db/denote/kb/internal/fault"
)

const (
	defaultTimeout = 30 * time.Second
	defaultMaxRows = 100_000
	maxResultBytes = 256 << 20
	maxConnections = 8
	idleTime       = 5 * time.Minute // after which a connection is closed
	// grace is how long a server has to report that a statement timed out, and then to act on a cancellation.
	grace = time.Second
)

// The kinds of error, for errors.Is. A query that passes a limit gives a kb.ErrLimit.
var (
	// ErrServer occurs when the server cannot be reached, or refuses a user or a query.
	ErrServer = errors.New("the database failed")
	// ErrChanged is an ErrServer that occurs when the tables are no longer as Derive found them.
	ErrChanged = errors.New("the database has changed")
)

// Settings are the choices for one database. They hold no secret.
type Settings struct {
	Address Address `json:"address"`
	// Schemas are those to read, by default the user's search path. Of their tables, those that match a pattern of
	// Tables are read, if there is one, and none that match one of Exclude.
	Schemas []string      `json:"schemas,omitempty"`
	Tables  []string      `json:"tables,omitempty"`
	Exclude []string      `json:"exclude,omitempty"`
	Timeout time.Duration `json:"timeout,omitempty"`  // of a query
	MaxRows int           `json:"max_rows,omitempty"` // of an answer
	// Choices are what the user has said of the tables and columns, as table.Source.Settings.
	Choices string `json:"choices,omitempty"`
}

// Server is the connections to one database. It is safe for concurrent use.
type Server struct {
	settings Settings
	secret   Secret
	pool     *pgxpool.Pool
	patience time.Duration // for a new connection
}

// Open prepares connections, and makes none until one is needed.
func Open(settings Settings, secret Secret) (*Server, error) {
	config, err := pgxpool.ParseConfig(settings.Address.connectionString(secret))
	if err != nil {
		// The error begins by quoting the settings, of which one is a secret.
		return nil, errors.New("cannot use the connection settings: " + err.Error()[strings.LastIndex(err.Error(), "`: ")+len("`: "):])
	}
	config.MaxConns, config.MaxConnIdleTime = maxConnections, idleTime
	config.ShouldPing = func(context.Context, pgxpool.ShouldPingParams) bool { return false } // run tries again instead
	config.BeforeConnect = func(_ context.Context, c *pgx.ConnConfig) error {
		if c.Password = secret.Password; c.Password == "" {
			c.Password, _ = settings.Address.filedPassword() // the server may need none, and explain reports this if it does
		}
		return nil
	}
	c := config.ConnConfig
	c.RuntimeParams = map[string]string{"client_encoding": "UTF8"}
	for _, name := range []string{"application_name", "options", "timezone"} {
		if value := settings.Address[name]; value != "" {
			c.RuntimeParams[name] = value
		}
	}
	c.BuildContextWatcherHandler = func(conn *pgconn.PgConn) ctxwatch.Handler {
		return &pgconn.CancelRequestContextWatcherHandler{Conn: conn, DeadlineDelay: grace}
	}
	pool, err := pgxpool.NewWithConfig(context.Background(), config)
	return &Server{settings, secret, pool, c.ConnectTimeout}, err
}

// Close closes the connections, once the queries in hand have ended.
func (s *Server) Close() { s.pool.Close() }

// Settings returns those that the server was opened with.
func (s *Server) Settings() Settings { return s.settings }

// MaxRows implements kb.Server.
func (s *Server) MaxRows() int { return cmp.Or(s.settings.MaxRows, defaultMaxRows) }

// Timeout returns how long the server may work on a query.
func (s *Server) Timeout() time.Duration { return cmp.Or(s.settings.Timeout, defaultTimeout) }

// Run implements kb.Server. The server stops working on the query as soon as ctx is done.
func (s *Server) Run(ctx context.Context, query *kb.Statement) ([][]string, error) {
	arguments := make([]string, len(query.Arguments))
	for i, argument := range query.Arguments {
		arguments[i] = fmt.Sprint(argument)
	}
	return s.run(ctx, s.Timeout(), query.Text, arguments...)
}

// run runs a query within a time. A connection that turns out to have been lost, as by a restart, is replaced once.
func (s *Server) run(ctx context.Context, timeout time.Duration, query string, arguments ...string) (rows [][]string, err error) {
	for range 2 {
		var lost bool
		if rows, lost, err = s.attempt(ctx, timeout, query, arguments); !lost {
			break
		}
		s.pool.Reset()
	}
	if err != nil {
		return nil, cmp.Or(ctx.Err(), s.explain(err, timeout))
	}
	return rows, nil
}

var errStalled = errors.New("stalled")

func (s *Server) attempt(ctx context.Context, timeout time.Duration, query string, arguments []string) (rows [][]string, lost bool, err error) {
	connecting, cancel := context.WithTimeout(ctx, max(timeout, s.patience)+grace)
	defer cancel()
	conn, err := s.pool.Acquire(connecting)
	if err != nil {
		return nil, false, err
	}
	defer conn.Release()
	running, cancel := context.WithTimeout(ctx, timeout+grace)
	defer cancel()
	rows, err = transact(running, conn.Conn().PgConn(), timeout, query, arguments)
	if err != nil && running.Err() != nil {
		return nil, false, errStalled
	}
	return rows, err != nil && conn.Conn().IsClosed(), err
}

// setUp fixes how values are written. It lasts for the transaction alone, and so works through a pooler too.
const setUp = `SELECT set_config('statement_timeout', $1, true), set_config('DateStyle', 'ISO', true),
	set_config('extra_float_digits', '1', true), set_config('enable_partitionwise_aggregate', 'on', true)`

// transact runs a query in a read-only transaction of its own, in one round trip.
func transact(ctx context.Context, conn *pgconn.PgConn, timeout time.Duration, query string, arguments []string) (rows [][]string, err error) {
	var batch pgconn.Batch
	add := func(sql string, arguments ...string) {
		values := make([][]byte, len(arguments))
		for i, argument := range arguments {
			values[i] = []byte(argument)
		}
		batch.ExecParams(sql, values, nil, nil, nil)
	}
	add("BEGIN READ ONLY")
	add(setUp, strconv.FormatInt(max(1, timeout.Milliseconds()), 10))
	add(query, arguments...)
	add("ROLLBACK")
	const wanted = 2

	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	results, size := conn.ExecBatch(ctx, &batch), 0
	for i := 0; results.NextResult(); i++ {
		result := results.ResultReader()
		for i == wanted && size <= maxResultBytes && result.NextRow() {
			row := make([]string, len(result.Values()))
			for j, cell := range result.Values() {
				row[j], size = string(cell), size+len(cell)
			}
			rows = append(rows, row)
		}
		if size > maxResultBytes {
			cancel()
		}
		_, _ = result.Close() // results reports it
	}
	if err = results.Close(); size > maxResultBytes {
		return nil, fault.Limit("the answer is larger than the limit of %d MiB", maxResultBytes>>20)
	}
	return rows, err
}

// failure is an ErrServer with just its message.
type failure struct {
	message string
	changed bool
	refused bool // the server is well, and it was the query that failed
}

func (f failure) Error() string { return f.message }

func (f failure) Is(kind error) bool { return kind == ErrServer || kind == ErrChanged && f.changed }

// explain words an error of pgx.
func (s *Server) explain(err error, timeout time.Duration) error {
	where := "the database " + s.settings.Address.String()
	_, connecting := errors.AsType[*pgconn.ConnectError](err)
	report, reported := errors.AsType[*pgconn.PgError](err)
	switch {
	case errors.Is(err, kb.ErrLimit):
		return err
	case errors.Is(err, errStalled):
		return failure{message: fmt.Sprintf("%s has not answered in %v", where, timeout+grace)}
	case !reported && (errors.Is(err, context.DeadlineExceeded) || pgconn.Timeout(err)):
		return failure{message: fmt.Sprintf("cannot reach %s: it has not accepted a connection in time", where)}
	case !reported && connecting:
		causes := strings.Split(errors.Unwrap(err).Error(), "\n") // one for each way that was tried
		return failure{message: fmt.Sprintf("cannot reach %s: %s", where, strings.TrimSpace(causes[len(causes)-1]))}
	case !reported:
		return failure{message: fmt.Sprintf("lost the connection to %s: %v", where, err)}
	case report.Code == "28P01":
		advice := "connect again with the password in PGPASSWORD, or put it in " + s.settings.Address["passfile"]
		if _, ignored := s.settings.Address.filedPassword(); ignored != nil && s.secret.Password == "" {
			advice = ignored.Error()
		}
		return failure{message: fmt.Sprintf("%s says: %s; %s", where, report.Message, advice)}
	case report.Code == "57014" && !connecting:
		return fault.Limit("the query was cancelled at the limit of %v, or by the server; connect --timeout sets the limit", timeout)
	}
	// These say that a name is gone, or that a type is another.
	changed := strings.Contains("42703 42P01 3F000 42883 42804 42846 22P02", report.Code)
	passing := connecting || report.Severity == "FATAL" || strings.HasPrefix(report.Code, "08") // that of a foreign server
	return failure{fmt.Sprintf("%s says: %s", where, report.Message), changed, !passing}
}

// isAboutQuery reports whether an error came of the query, so that another may succeed.
func isAboutQuery(err error) bool {
	f, _ := errors.AsType[failure](err)
	return f.refused || errors.Is(err, kb.ErrLimit)
}

func quote(identifiers ...string) string { return pgx.Identifier(identifiers).Sanitize() }

// array writes texts as the value of a parameter that is an array.
func array(texts []string) string {
	quoted, escaper := make([]string, len(texts)), strings.NewReplacer(`\`, `\\`, `"`, `\"`)
	for i, text := range texts {
		quoted[i] = `"` + escaper.Replace(text) + `"`
	}
	return "{" + strings.Join(quoted, ",") + "}"
}
